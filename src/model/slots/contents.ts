import { perSession } from '../../project/session.js';
import * as ts from '../../project/typescript.js';
import { type DeclaredType, declaredTypeOf } from '../syntax/annotations.js';
import { lastNameOf } from '../syntax/names.js';
import { assignmentTo, isAssignment, isNullish, unwrap } from '../syntax/nodes.js';
import type { EventOf } from '../trace/events.js';
import { declarationOf, namedPlaceOf, nameOfSlot, startingValueOf } from '../trace/place-declarations.js';
import { alternatives, type Place } from '../trace/values.js';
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

type Expressions = readonly ts.Expression[];

const assignedAt = perSession(
  (mentions: Expressions) => mentions.flatMap((each) => assignmentTo(each)?.right ?? []),
  [],
);
const addedAt = perSession((mentions: Expressions) => mentions.flatMap((each) => valueAddedAt(each) ?? []), []);

/** The values that the file puts in a place, or in any entry of its collection. */
export function valuesStoredIn(place: Place): Expressions {
  const named = namedPlaceOf(place);
  return named ? (named === place ? assignedAt : addedAt)(mentionsOf(named)) : [];
}

/** The expression whose value a write stores. */
export function sourceOfStore({ node }: EventOf<'write'>): ts.Expression | undefined {
  const source = isAssignment(node)
    ? node.right
    : ts.isCallExpression(node)
      ? (node.arguments[1] ?? node.arguments[0])
      : undefined;
  return source && unwrap(source);
}

/** What the code calls a stored value: its slot, the variable that it is stored from, and the call that gave it. */
export function namesOfContent(store: EventOf<'write'>): string[] {
  const { place, value } = store;
  const source = sourceOfStore(store);
  const calls = alternatives(value).map((option) => (option.kind === 'computed' ? option.call?.name : undefined));
  return [nameOfSlot(place), source && lastNameOf(source), ...calls].map((name) => name ?? '');
}
