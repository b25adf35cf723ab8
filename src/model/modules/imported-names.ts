import * as ts from '../../project/typescript.js';
import { accessOf, lastNameOf } from '../syntax/names.js';
import { plainCallee } from '../syntax/nodes.js';
import { bindingOf } from '../syntax/scope.js';
import { importSourceOf, onlyValueOf, pickOf } from './aliases.js';

/** A package's export, known by the import alone, so that the package need not be installed. */
export interface ImportedName {
  source: string;
  name: string;
}

/** The `merge` of `import { merge as m }`, `const { merge: m } = require(…)` or `const m = lodash.merge`. */
export function exportedNameOf(local: ts.Identifier): string | undefined {
  const binding = bindingOf(local);
  const { declaration } = binding;
  if (declaration && ts.isImportSpecifier(declaration)) return (declaration.propertyName ?? declaration.name).text;
  const value = onlyValueOf(binding);
  return pickOf(binding)?.name ?? (value && accessOf(value)?.name);
}

/** A default or whole import goes by its local name. */
export function importedNameOf(expression: ts.Expression): ImportedName | undefined {
  const node = plainCallee(expression);
  const source = importSourceOf(node);
  if (source === undefined) return undefined;
  const name = ts.isIdentifier(node) ? (exportedNameOf(node) ?? node.text) : lastNameOf(node);
  return name === undefined ? undefined : { source, name };
}
