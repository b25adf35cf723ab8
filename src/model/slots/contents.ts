import * as ts from '../../project/typescript.js';
import { type DeclaredType, declaredTypeOf } from '../syntax/annotations.js';
import { assignmentTo, isNullish, unwrap } from '../syntax/nodes.js';
import { declarationOf, namedPlaceOf, startingValueOf } from '../trace/place-declarations.js';
import type { Place } from '../trace/values.js';
import { contentTypeOf } from '../types/declared-types.js';
import { mentionsOf, valueAddedAt } from './mentions.js';

// What the rest of a file says that a place holds.

/** The expression that a variable or property starts with or, if that is nothing, the first that it is given. */
export function initialValueOf(place: Place): ts.Node | undefined {
  const known = startingValueOf(place);
  const given =
    known && !isNullish(known as ts.Expression) ? known : valuesStoredIn(place).find((each) => !isNullish(each));
  let value = given && unwrap(given as ts.Expression);
  // `globalThis.cache ??= new Map()`
  while (value && ts.isBinaryExpression(value)) value = unwrap(value.right);
  return value;
}

export function declaredTypeOfPlace(place: Place): DeclaredType | undefined {
  if (place.key) return place.holder && contentTypeOf(declaredTypeOfPlace(place.holder));
  const declaration = declarationOf(place);
  const type = declaration && declaredTypeOf(declaration);
  const value = type ? undefined : initialValueOf(place);
  // `new Map<K, V>()` has the shape of a reference to `Map<K, V>`.
  const typeArguments = value && ts.isNewExpression(value) ? value.typeArguments : undefined;
  return typeArguments ? { node: ts.factory.createArrayTypeNode(typeArguments.at(-1)!), at: value! } : type;
}

/** The values that the file puts in a place, or in any entry of its collection. */
export function valuesStoredIn(place: Place): ts.Expression[] {
  const named = namedPlaceOf(place);
  const mentions = named ? mentionsOf(named) : [];
  return mentions.flatMap((mention) => (named === place ? assignmentTo(mention)?.right : valueAddedAt(mention)) ?? []);
}
