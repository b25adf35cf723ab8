import { importSourceOf } from '../../src/model/modules/aliases.js';
import { lastNameOf } from '../../src/model/syntax/names.js';
import { perFile } from '../../src/model/syntax/per-file.js';
import { currentSession } from '../../src/project/session.js';
import * as ts from '../../src/project/typescript.js';

const anyInheritance = /\bextends\b|[iI]nherits|__extends|setPrototypeOf|__proto__|Object\.create\((?!null)/;
const functions = /^(?:export )?(?:(?:async )?function |const |(?:module\.)?exports\.)([\w$]+)/gm;
const assignedStatics = /^([\w$]+\.[\w$]+) =/gm;
const classesAndStatics =
  /\bclass\b\s*([\w$]*)\s*(?:extends\b|implements\b|[{<])|\bstatic\s+(?:override\s+)?(?:async\s+)?([\w$]+)\s*[(<]/g;

/** Each `Class.name` that a text declares and, where nothing in it inherits, each `name` of a function or static. */
function ownNamesIn(text: string): Set<string> {
  const namesBy = (pattern: RegExp): string[] => Array.from(text.matchAll(pattern), (match) => match[1]!);
  const isFlat = !anyInheritance.test(text);
  const names = new Set([...namesBy(assignedStatics), ...(isFlat ? namesBy(functions) : [])]);
  let owner = '';
  for (const [, cls, method] of text.matchAll(classesAndStatics)) {
    if (method === undefined) owner = cls!;
    else names.add(isFlat ? method : `${owner}.${method}`);
  }
  return names;
}

const importKindOf = perFile((file) => (file.statements.some(ts.isImportDeclaration) ? 'import' : 'require'));

/** Whether `object` is imported from a file that plainly declares `object.name` itself. That file is not parsed. */
export function isOwnStaticOfImport(object: ts.Expression, name: string): boolean {
  const specifier = importSourceOf(object);
  if (specifier === undefined) return false;
  const file = object.getSourceFile();
  const names = currentSession().skimImport(file, specifier, importKindOf(file), ownNamesIn);
  return !!names && (names.has(name) || names.has(`${lastNameOf(object)}.${name}`));
}
