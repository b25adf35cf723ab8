import { currentSession } from '../project/session.js';
import ts from '../project/typescript.cjs';
import { importSourceOf } from './definitions.js';

const anyInheritance = /\bextends\b|[iI]nherits|__extends|setPrototypeOf|__proto__|Object\.create\((?!null)/;
const classHeads = /\bclass\b\s*[\w$]*\s*(?:extends\b|implements\b|[{<])/g;
const staticMethods = /\bstatic\s+(?:override\s+)?(?:async\s+)?([\w$]+)\s*[(<]/g;
const functions = /^(?:export )?(?:(?:async )?function |const |(?:module\.)?exports\.)([\w$]+)/gm;

/** The statics and functions that a file's text declares, where none of its classes can inherit a namesake. */
function ownNamesIn(text: string): Set<string> {
  const namesBy = (pattern: RegExp): string[] => Array.from(text.matchAll(pattern), (match) => match[1]!);
  if (!anyInheritance.test(text)) return new Set([...namesBy(staticMethods), ...namesBy(functions)]);
  return new Set(text.match(classHeads)?.length === 1 ? namesBy(staticMethods) : []);
}

/** Whether `object` is imported from a file that plainly declares `object.name` itself. That file is not parsed. */
export function isOwnStaticOfImport(object: ts.Expression, name: string): boolean {
  const specifier = importSourceOf(object);
  if (specifier === undefined) return false;
  const file = object.getSourceFile();
  const kind = ts.isExternalModule(file) ? 'import' : 'require';
  return currentSession().skimImport(file, specifier, kind, ownNamesIn)?.has(name) ?? false;
}
