import * as ts from '../../project/typescript.js';
import { fieldOf, type OwnedMember, staticMember } from '../classes/lineage.js';
import { containerKindOf } from '../modules/containers.js';
import { definitionOf } from '../modules/definitions.js';
import { mapTypes } from '../platform/globals.js';
import { declaredTypeOf } from '../syntax/annotations.js';
import { accessOf, collectionNameOf, quote, shown } from '../syntax/names.js';
import { callsNamed } from '../syntax/outline.js';
import { perFile } from '../syntax/per-file.js';
import { valuesGivenTo } from '../syntax/scope.js';
import { nameOfType, variantsOf } from '../types/declared-types.js';
import { classOfInstance, definitionOfValue } from './identify.js';
import { chainOf, type Place, stored } from './values.js';

// Where a place that a trace has met is declared, and what it is called.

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

export function startingValueOf(place: Place): ts.Node | undefined {
  const [first] = place.variable ? valuesGivenTo(place.variable) : [memberAt(place)?.value];
  return (first && definitionOf(first)) ?? definitionOfValue(stored(place));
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
  if (type) return variantsOf(type).some((variant) => mapTypes.has(nameOfType(variant)));
  return !!containerKindOf(startingValueOf(place));
}
