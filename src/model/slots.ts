import * as ts from '../project/typescript.js';
import { fieldOf, inherits, lineageOf, type OwnedMember, staticMember } from './classes/lineage.js';
import { definitionOf, globalNameOf } from './definitions.js';
import { perFile } from './per-file.js';
import { classAround } from './routines.js';
import { classOfInstance, definitionOfValue } from './run/identify.js';
import { chainOf, type Place, stored } from './run/values.js';
import { type DeclaredType, declaredTypeOf } from './syntax/annotations.js';
import { accessOf, accessOn, collectionNameOf, quote, shown } from './syntax/names.js';
import {
  assignmentTo,
  isAssignment,
  isCallee,
  isNullish,
  isThis,
  thisScopeOf,
  unwrap,
  userOf,
} from './syntax/nodes.js';
import { callsNamed } from './syntax/outline.js';
import { accessesNamed, bindingOf, namesDestructuredAs, referencesTo, valuesGivenTo } from './syntax/scope.js';
import { contentTypeOf, nameOfType, variantsOf } from './types.js';

// What the rest of a file says about a place that a run has met.

export const removingMethods = new Set(['delete', 'clear', 'pop', 'shift', 'splice']);

/** The variable or property that a place is, or is an entry of. */
export function namedPlaceOf(place: Place): Place | undefined {
  return chainOf(place).find(({ variable, name }) => variable ?? name !== undefined);
}

export function nameOfSlot(place: Place): string {
  const named = namedPlaceOf(place);
  if (!named) return quote(place.node);
  return (
    named.variable?.name ??
    (ts.isExpression(named.node) && accessOf(named.node) ? quote(named.node) : shown(named.name!))
  );
}

function memberAt({ object, name }: Place): OwnedMember | undefined {
  if (!object || name === undefined) return undefined;
  if (object.kind === 'class') return staticMember(object.cls, name);
  const cls = object.kind === 'instance' ? classOfInstance(object) : undefined;
  return cls && fieldOf(cls, name);
}

export function declarationOf(place: Place): ts.Node | undefined {
  return place.variable?.declaration ?? memberAt(place)?.node;
}

function startingValueOf(place: Place): ts.Node | undefined {
  const [first] = place.variable ? valuesGivenTo(place.variable) : [memberAt(place)?.value];
  return (first && definitionOf(first)) ?? definitionOfValue(stored(place));
}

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

/** The kind of built-in container that an expression makes. */
export function containerKindOf(node: ts.Node | undefined): string | undefined {
  if (!node) return undefined;
  if (ts.isArrayLiteralExpression(node)) return 'Array';
  if (ts.isObjectLiteralExpression(node)) return 'Object';
  if (ts.isCallExpression(node)) return globalNameOf(node.expression) === 'Object.create' ? 'Object' : undefined;
  const name = ts.isNewExpression(node) ? globalNameOf(node.expression) : undefined;
  return name && /^((Weak)?(Map|Set)|Array|Object)$/.test(name) ? name : undefined;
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

const collectionNamesIn = perFile(
  (file) =>
    new Set(
      callsNamed(file, 'set', 'has').map(({ expression }) =>
        collectionNameOf(accessOf(expression)?.object ?? expression),
      ),
    ),
);

/** Whether `call`, a `get` on a place, may look up an entry. On something like an HTTP client, it makes a new result. */
export function mayBeCollection(place: Place, call: ts.Node): boolean {
  const isFilledAs = (node: ts.Node): boolean =>
    ts.isExpression(node) && collectionNamesIn(node.getSourceFile()).has(collectionNameOf(node));
  if (namedPlaceOf(place) !== place || isFilledAs(call) || isFilledAs(place.node)) return true;
  const declaration = declarationOf(place);
  const type = declaration && declaredTypeOf(declaration);
  if (type) return variantsOf(type).some((variant) => /Map$/.test(nameOfType(variant) ?? ''));
  return !!containerKindOf(startingValueOf(place));
}

/** Whether an access is on the `this` of a class that neither extends the place's class nor is extended by it. */
function isOnOtherClass({ expression }: ts.PropertyAccessExpression, { object }: Place): boolean {
  const owner =
    object?.kind === 'class' ? object.cls : object?.kind === 'instance' ? classOfInstance(object) : undefined;
  const other = owner && isThis(expression) ? classAround(thisScopeOf(expression)) : undefined;
  // A mixin's base is not known, and may be the owner.
  return (
    !!other && !inherits(other, owner!) && !inherits(owner!, other) && lineageOf(other).foreign?.foreign !== 'unknown'
  );
}

/** Each expression in the file that names a variable or property, or a constant alias of it. */
export function mentionsOf(place: Place): ts.Expression[] {
  const direct = place.variable
    ? referencesTo(place.variable)
    : accessesNamed(place.node.getSourceFile(), shown(place.name ?? '')).filter(
        (access) => !isOnOtherClass(access, place),
      );
  const picked = place.variable ? [] : namesDestructuredAs(place.node.getSourceFile(), place.name ?? '');
  return [...direct, ...picked.flatMap(referencesTo)].flatMap((mention) => {
    const user = userOf(mention);
    const isAlias = ts.isVariableDeclaration(user) && ts.isIdentifier(user.name);
    return [mention, ...(isAlias ? referencesTo(bindingOf(user.name as ts.Identifier)) : [])];
  });
}

/** The call, where an expression is the object of a method call. */
export function methodCallOn(node: ts.Node): { name: string; call: ts.CallExpression } | undefined {
  const access = accessOn(node);
  if (!access?.name || !isCallee(access.node)) return undefined;
  return { name: access.name, call: userOf(access.node) as ts.CallExpression };
}

/** The value that a mention of a collection puts into it. */
export function valueAddedAt(mention: ts.Node): ts.Expression | undefined {
  const method = methodCallOn(mention);
  if (method) return ['set', 'add', 'push', 'unshift'].includes(method.name) ? method.call.arguments.at(-1) : undefined;
  const access = accessOn(mention);
  return access && assignmentTo(access.node)?.right;
}

/** The values that the file puts in a place, or in any entry of its collection. */
export function valuesStoredIn(place: Place): ts.Expression[] {
  const named = namedPlaceOf(place);
  const mentions = named ? mentionsOf(named) : [];
  return mentions.flatMap((mention) => (named === place ? assignmentTo(mention)?.right : valueAddedAt(mention)) ?? []);
}

/** Whether a mention takes something out of the variable, the property or its collection. */
export function removesAt(mention: ts.Node): boolean {
  const write = assignmentTo(mention);
  if (write) return write.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  const call = userOf(mention);
  if (
    ts.isDeleteExpression(call) ||
    (ts.isCallExpression(call) && globalNameOf(call.expression) === 'Reflect.deleteProperty')
  )
    return true;
  const method = methodCallOn(mention);
  if (method) return removingMethods.has(method.name) || (method.name === 'get' && removesFromInner(method.call));
  const access = accessOn(mention);
  if (!access) return false;
  const user = userOf(access.node);
  if (ts.isDeleteExpression(user)) return true;
  if (isAssignment(user) && assignmentTo(access.node)) return access.name === 'length' || isNullish(user.right);
  return access.name === undefined && removesFromInner(access.node);
}

function removesFromInner(inner: ts.Node): boolean {
  const user = userOf(inner);
  const isNamed = ts.isVariableDeclaration(user) && ts.isIdentifier(user.name);
  const mentions = isNamed ? referencesTo(bindingOf(user.name as ts.Identifier)) : [inner];
  return mentions.some((mention) => !assignmentTo(mention) && removesAt(mention));
}
