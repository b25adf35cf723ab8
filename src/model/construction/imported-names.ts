import * as ts from '../../project/typescript.js';
import { importSourceOf, onlyValueOf, pickOf } from '../modules/definitions.js';
import { lastNameOf } from '../syntax/names.js';
import { unwrap } from '../syntax/nodes.js';
import { bindingOf } from '../syntax/scope.js';

/** A package's export, known by the import alone, so that the package need not be installed. */
export interface ImportedName {
  source: string;
  name: string;
}

function exportedNameOf(local: ts.Identifier): string {
  const binding = bindingOf(local);
  const { declaration } = binding;
  if (declaration && ts.isImportSpecifier(declaration)) return (declaration.propertyName ?? declaration.name).text;
  const value = onlyValueOf(binding);
  return pickOf(binding)?.name ?? (value && lastNameOf(value)) ?? local.text;
}

export function importedNameOf(expression: ts.Expression): ImportedName | undefined {
  let node = unwrap(expression);
  // Compilers write an imported call as `(0, module.fn)(…)`.
  if (ts.isBinaryExpression(node) && ts.isNumericLiteral(node.left)) node = unwrap(node.right);
  const source = importSourceOf(node);
  if (source === undefined) return undefined;
  const name = ts.isIdentifier(node) ? exportedNameOf(node) : lastNameOf(node);
  return name === undefined ? undefined : { source, name };
}
