import { moduleAt } from '../../src/model/modules/definitions.js';
import { removesAt } from '../../src/model/slots/mentions.js';
import { lastNameOf } from '../../src/model/syntax/names.js';
import { assignmentTo, isPlainAssignment, userOf } from '../../src/model/syntax/nodes.js';
import { bodyOf } from '../../src/model/syntax/outline.js';
import { accessesNamed } from '../../src/model/syntax/scope.js';
import * as ts from '../../src/project/typescript.js';

// Collections that are emptied under another name, as in `Tween._queue = queue` and `Tween._queue.length = 0`.

function modulesLoadedBy(file: ts.SourceFile): ts.SourceFile[] {
  const imported = file.statements
    .filter(ts.isImportDeclaration)
    .map(({ moduleSpecifier }) => moduleAt(moduleSpecifier, 'import'));
  const required = bodyOf(file).calls.filter(({ expression }) => lastNameOf(expression) === 'require');
  const loaded = required.map(({ arguments: [specifier] }) => specifier && moduleAt(specifier, 'require'));
  return [...imported, ...loaded].filter((module) => !!module);
}

/** Whether a mention stores the collection in a property, through which the file or one that it loads removes entries. */
export function isEmptiedThroughProperty(mention: ts.Node): boolean {
  const store = userOf(mention);
  const name = isPlainAssignment(store) && !assignmentTo(mention) ? lastNameOf(store.left) : undefined;
  if (name === undefined) return false;
  const file = mention.getSourceFile();
  return [file, ...modulesLoadedBy(file)].some((module) =>
    accessesNamed(module, name).some((use) => !assignmentTo(use) && removesAt(use)),
  );
}
