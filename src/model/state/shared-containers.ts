import * as ts from '../../project/typescript.js';
import type { ClassInfo } from '../classes/classes.js';
import { inheritedList } from '../classes/lineage.js';
import { functionsCalledBy } from '../classes/routines.js';
import { containerKindOf } from '../modules/containers.js';
import { definitionOf, importSourceOf } from '../modules/definitions.js';
import { mentionsOf, removesAt, valueAddedAt } from '../slots/mentions.js';
import { accessOf, accessOn, lastNameOf, nameOf } from '../syntax/names.js';
import {
  assignmentTo,
  descendants,
  enclosingFunction,
  type FunctionNode,
  immediateCallOf,
  isAssignment,
  isDropped,
  isStatic,
  isThis,
  thisScopeOf,
  unwrap,
  userOf,
} from '../syntax/nodes.js';
import { bodyOf } from '../syntax/outline.js';
import { bindingOf } from '../syntax/scope.js';
import { type EventOf, writesOn } from '../trace/events.js';
import { definitionOfValue } from '../trace/identify.js';
import { constructionOf } from '../trace/traces.js';
import { alternatives, type Stored, type Value } from '../trace/values.js';

/** The literal or collection of a module or class that a value is. */
export function sharedContainerOf(value: Value): ts.Node | undefined {
  if (value.kind !== 'stored' || !/^(var|static)/.test(value.place.slot ?? '') || value.place.key) return undefined;
  const definition = definitionOfValue(value);
  const owner = definition && enclosingFunction(definition);
  // A weak collection holds notes on other objects, and is shared by design.
  const kind = containerKindOf(definition);
  return kind && !kind.startsWith('Weak') && (!owner || immediateCallOf(owner)) ? definition : undefined;
}

/** Compared with, as copy-on-write does, or changed by its own name, as a registry is. */
export function isSharedOnPurpose({ place }: Stored): boolean {
  return mentionsOf(place).some((mention) => {
    // A field of the same name is not the shared one.
    if (isThis(accessOf(mention)?.object ?? mention) && !isStatic(thisScopeOf(mention) ?? mention)) return false;
    const user = userOf(mention);
    if (ts.isBinaryExpression(user) && /^[=!]==?$/.test(user.operatorToken.getText())) return true;
    return !assignmentTo(mention) && !!accessOn(mention) && (!!valueAddedAt(mention) || removesAt(mention));
  });
}

/** The arrays, objects and collections on the prototypes of a class and its bases. */
export const prototypeContainersOf = inheritedList((cls) =>
  cls.members.filter(
    ({ kind, isStatic, value }) => kind === 'value' && !isStatic && value && containerKindOf(definitionOf(value)),
  ),
);

/** Whether the file reaches into the field that a value is given to. Most imported values are plain constants. */
function mayBeChanged(value: ts.Node): boolean {
  const store = ts.findAncestor(value, (outer) => isAssignment(outer) || !ts.isExpression(outer))!;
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

/** Whether an expression may give a container that has a name outside the function. */
function namesContainer(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  if (ts.isBinaryExpression(node)) return !ts.isBinaryExpression(node.right) && namesContainer(node.right);
  if (ts.isConditionalExpression(node)) return namesContainer(node.whenTrue) || namesContainer(node.whenFalse);
  if (lastNameOf(node) === undefined) return false;
  const root = accessOf(node)?.object ?? node;
  const owner = ts.isIdentifier(root) ? bindingOf(root).owner : undefined;
  if (isThis(root) || (owner && !immediateCallOf(owner))) return false;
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

/** A field that a construction leaves holding a container of a module or class. */
export interface SharedField {
  key: string;
  store: EventOf<'write'>;
  shared: Stored;
  container: ts.Node;
}

export function sharedFieldsOf(cls: ClassInfo): SharedField[] {
  const writes = namersOfContainers(cls).length ? writesOn(constructionOf(cls)) : [];
  return [...new Map(writes.map((write) => [write.place.name, write]))].flatMap(([key, store]) => {
    const options = alternatives(store.value);
    const shared = options.find((value): value is Stored => !!sharedContainerOf(value));
    // `wanted ? [] : NONE` shares the empty one only among instances that will not write to it.
    if (key === undefined || !shared || options.some(({ kind, parts }) => kind === 'fresh' && !parts.length)) return [];
    return [{ key, store, shared, container: sharedContainerOf(shared)! }];
  });
}
