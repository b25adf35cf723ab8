import * as ts from '../../project/typescript.js';
import { containerKindOf } from '../modules/containers.js';
import { definitionOf } from '../modules/definitions.js';
import { weakCollections } from '../platform/globals.js';
import { mentionsOf, removesAt, valueAddedAt } from '../slots/mentions.js';
import { accessOf, accessOn, lastNameOf } from '../syntax/names.js';
import { assignmentTo, enclosingFunction, isStatic, isThis, thisScopeOf, userOf } from '../syntax/nodes.js';
import { outlineOf } from '../syntax/outline.js';
import { definitionOfValue } from '../trace/identify.js';
import type { Place, Stored, Value } from '../trace/values.js';
import { isModuleScope } from '../lifetime/run-once.js';

const pathOf = (node: ts.Expression): string | undefined => {
  const access = accessOf(node);
  return access ? `${pathOf(access.object)}.${access.name}` : lastNameOf(node);
};

/** `$.fn.slider.defaults = {…}`: the one value that a file gives to a member of an object that it does not define. */
function onlyAssignedTo({ node }: Place): ts.Node | undefined {
  const owner = ts.isPropertyAccessExpression(node) ? lastNameOf(node.expression) : undefined;
  const onOwner = (owner !== undefined && outlineOf(node.getSourceFile()).memberWrites.get(owner)) || [];
  const writes = onOwner.filter(({ left }) => pathOf(left) === pathOf(node as ts.Expression));
  return writes.length === 1 ? definitionOf(writes[0]!.right) : undefined;
}

/** The literal or collection of a module or class that a value is. */
export function sharedContainerOf(value: Value): ts.Node | undefined {
  if (value.kind !== 'stored' || !/^(var|static)/.test(value.place.slot ?? '') || value.place.key) return undefined;
  const definition = definitionOfValue(value) ?? onlyAssignedTo(value.place);
  // A weak collection holds notes on other objects, and is shared by design.
  const kind = containerKindOf(definition);
  return kind && !weakCollections.has(kind) && isModuleScope(enclosingFunction(definition!)) ? definition : undefined;
}

const Kind = ts.SyntaxKind;
const equalities = new Set([
  Kind.EqualsEqualsToken,
  Kind.EqualsEqualsEqualsToken,
  Kind.ExclamationEqualsToken,
  Kind.ExclamationEqualsEqualsToken,
]);

function isCompared(mention: ts.Node): boolean {
  const user = userOf(mention);
  return ts.isBinaryExpression(user) && equalities.has(user.operatorToken.kind);
}

/** Whether the file compares something with the container, as copy-on-write does. */
export const isComparedWith = ({ place }: Stored): boolean => mentionsOf(place).some(isCompared);

/** Compared with, as copy-on-write does, or changed by its own name, as a registry is. */
export function isSharedOnPurpose({ place }: Stored): boolean {
  return mentionsOf(place).some((mention) => {
    // A field of the same name is not the shared one.
    if (isThis(accessOf(mention)?.object ?? mention) && !isStatic(thisScopeOf(mention) ?? mention)) return false;
    if (isCompared(mention)) return true;
    return !assignmentTo(mention) && !!accessOn(mention) && (!!valueAddedAt(mention) || removesAt(mention));
  });
}
