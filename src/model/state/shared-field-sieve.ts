import * as ts from '../../project/typescript.js';
import type { ClassInfo } from '../classes/class-info.js';
import { inheritedList } from '../classes/lineage.js';
import { functionsCalledBy } from '../classes/routines.js';
import { isModuleScope } from '../lifetime/run-once.js';
import { importSourceOf } from '../modules/aliases.js';
import { containerKindOf, entriesOf } from '../modules/containers.js';
import { definitionOf } from '../modules/definitions.js';
import { accessOf, lastNameOf, nameOf } from '../syntax/names.js';
import { descendants, type FunctionNode, isAssignment, isDropped, isThis, unwrap } from '../syntax/nodes.js';
import { bodyOf } from '../syntax/outline.js';
import { bindingOf } from '../syntax/scope.js';
import { sieve } from '../syntax/sieves.js';

/** Whether the file reaches into the field that a value is given to. Most imported values are plain constants. */
function mayBeChanged(value: ts.Node): boolean {
  const isPart = (outer: ts.Node): boolean => ts.isExpression(outer) || ts.isObjectLiteralExpression(outer.parent);
  const store = ts.findAncestor(value, (outer) => isAssignment(outer) || !isPart(outer))!;
  const key = isAssignment(store)
    ? lastNameOf(store.left)
    : ts.isPropertyDeclaration(store)
      ? nameOf(store)
      : undefined;
  const { text } = value.getSourceFile();
  if (key === undefined) return true;
  const field = `this.${key}`;
  for (let at = text.indexOf(field); at >= 0; at = text.indexOf(field, at + 1)) {
    if (/[.[!,]/.test(text.charAt(at + field.length))) return true;
  }
  return false;
}

const partsOf = (literal: ts.ObjectLiteralExpression): ts.Expression[] => [
  ...entriesOf(literal),
  ...literal.properties.filter(ts.isSpreadAssignment).map(({ expression }) => expression),
];

/** Whether an expression may give a container that has a name outside the function, or an object that holds one. */
function namesContainer(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  if (ts.isBinaryExpression(node)) return !ts.isBinaryExpression(node.right) && namesContainer(node.right);
  if (ts.isConditionalExpression(node)) return namesContainer(node.whenTrue) || namesContainer(node.whenFalse);
  if (ts.isObjectLiteralExpression(node)) return partsOf(node).some(namesContainer);
  if (ts.isCallExpression(node) && lastNameOf(node.expression) === 'assign') return node.arguments.some(namesContainer);
  if (lastNameOf(node) === undefined) return false;
  const root = accessOf(node)?.object ?? node;
  const owner = ts.isIdentifier(root) ? bindingOf(root).owner : undefined;
  if (isThis(root) || !isModuleScope(owner)) return false;
  if (importSourceOf(node) !== undefined && !mayBeChanged(node)) return false;
  return lastNameOf(root) === 'constructor' || ts.isMetaProperty(root) || !!containerKindOf(definitionOf(node));
}

/** The expressions whose values a constructor may put in a field. */
function sourcesOfFields(fn: FunctionNode): ts.Expression[] {
  const { calls } = bodyOf(fn);
  const variables = (fn.body as ts.Block).statements
    .filter(ts.isVariableStatement)
    .flatMap(({ declarationList }) => declarationList.declarations);
  const declarations = [...fn.parameters, ...variables].flatMap((each) =>
    ts.isIdentifier(each.name) ? [each] : [each, ...descendants(each.name)],
  );
  return [
    ...declarations.flatMap((node) => (node as ts.VariableDeclaration).initializer ?? []),
    ...[fn, ...calls.flatMap(functionsCalledBy)].flatMap((code) => bodyOf(code).assignments.map(({ right }) => right)),
    ...calls.filter(isDropped).flatMap((call) => [...call.arguments]),
  ];
}

const namersOfContainers = inheritedList((cls) => {
  const isInField = cls.members.some(({ kind, value }) => kind === 'field' && value && namesContainer(value));
  return isInField || (cls.constructorNode && sourcesOfFields(cls.constructorNode).some(namesContainer)) ? [cls] : [];
});

/** Whether the construction of a class names a container that it may put in a field. */
export const mayShareFields = sieve((cls: ClassInfo) => namersOfContainers(cls).length > 0);
