import * as ts from '../../project/typescript.js';
import { containerKindOf } from '../modules/containers.js';
import { weakCollections } from '../platform/globals.js';
import { mentionsOf, removesAt, valueAddedAt } from '../slots/mentions.js';
import { accessOf, accessOn } from '../syntax/names.js';
import {
  assignmentTo,
  enclosingFunction,
  immediateCallOf,
  isStatic,
  isThis,
  thisScopeOf,
  userOf,
} from '../syntax/nodes.js';
import { definitionOfValue } from '../trace/identify.js';
import type { Stored, Value } from '../trace/values.js';

/** The literal or collection of a module or class that a value is. */
export function sharedContainerOf(value: Value): ts.Node | undefined {
  if (value.kind !== 'stored' || !/^(var|static)/.test(value.place.slot ?? '') || value.place.key) return undefined;
  const definition = definitionOfValue(value);
  const owner = definition && enclosingFunction(definition);
  // A weak collection holds notes on other objects, and is shared by design.
  const kind = containerKindOf(definition);
  return kind && !weakCollections.has(kind) && (!owner || immediateCallOf(owner)) ? definition : undefined;
}

const Kind = ts.SyntaxKind;
const equalities = new Set([
  Kind.EqualsEqualsToken,
  Kind.EqualsEqualsEqualsToken,
  Kind.ExclamationEqualsToken,
  Kind.ExclamationEqualsEqualsToken,
]);

/** Compared with, as copy-on-write does, or changed by its own name, as a registry is. */
export function isSharedOnPurpose({ place }: Stored): boolean {
  return mentionsOf(place).some((mention) => {
    // A field of the same name is not the shared one.
    if (isThis(accessOf(mention)?.object ?? mention) && !isStatic(thisScopeOf(mention) ?? mention)) return false;
    const user = userOf(mention);
    if (ts.isBinaryExpression(user) && equalities.has(user.operatorToken.kind)) return true;
    return !assignmentTo(mention) && !!accessOn(mention) && (!!valueAddedAt(mention) || removesAt(mention));
  });
}
