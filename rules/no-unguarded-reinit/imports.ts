import { isBuiltin } from 'node:module';
import { importSourceOf } from '../../src/model/modules/aliases.js';
import { perFile } from '../../src/model/syntax/per-file.js';
import { currentSession } from '../../src/project/session.js';
import * as ts from '../../src/project/typescript.js';

// Which imports are worth reading.

const isPackage = (specifier: string, file: ts.SourceFile): boolean =>
  !specifier.startsWith('.') &&
  (isBuiltin(specifier) ||
    currentSession().majorVersionOf(file, /^(@[^/]*\/)?[^/]*/.exec(specifier)![0]) !== undefined);

/** Whether an expression's first name comes from Node or a dependency, whose calls are judged by the platform's tables. */
export function isFromPackage(expression: ts.Expression): boolean {
  const specifier = importSourceOf(expression);
  return specifier !== undefined && isPackage(specifier, expression.getSourceFile());
}

const keepsState = (text: string): boolean =>
  /^(export )?(let|var) |^(export|const|module\.|exports\.).*(\bnew |[=t] \{|= .*\(|\bfrom\b)|^\} from|\bstatic |\bglobal|\bwindow\.|\.instance\b/m.test(
    text,
  );

const usesRequire = perFile((file) => !file.statements.some(ts.isImportDeclaration));

/** Whether an expression's first name is the file's own, or comes from a module of the project that can keep an object. */
export function isWorthReading(expression: ts.Expression): boolean {
  const specifier = importSourceOf(expression);
  if (specifier === undefined) return true;
  const file = expression.getSourceFile();
  if (isPackage(specifier, file)) return false;
  const kind = usesRequire(file) ? 'require' : 'import';
  return !!currentSession().skimImport(file, specifier, kind, keepsState);
}
