import { type GetOrCreate } from '../../src/model/caches/cache.js';
import { constructionOnHit, keysOn, lookUpsOn } from '../../src/model/caches/get-or-create.js';
import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { staticMember } from '../../src/model/classes/lineage.js';
import type { Routine } from '../../src/model/classes/routines.js';
import { nameOf } from '../../src/model/syntax/names.js';
import { enclosingFunction, hasModifier, immediateCallOf, isFunction, unwrap } from '../../src/model/syntax/nodes.js';
import { bindingOf } from '../../src/model/syntax/scope.js';
import { isEmitted } from '../../src/model/trace/construction.js';
import {
  alternatives,
  chainOf,
  isDynamicClass,
  mentions,
  parametersIn,
  type Place,
  placeOf,
  sourcesOf,
  type Value,
} from '../../src/model/trace/values.js';
import * as ts from '../../src/project/typescript.js';

// What becomes of a base's get-or-create when a subclass runs it.

/** Compiled classes inherit statics; those linked by their prototypes alone do not. */
export function inheritsStatics({ node, baseExpression }: ClassInfo): boolean {
  if (!isFunction(node)) return true;
  const declaration = baseExpression && ts.isIdentifier(baseExpression) && bindingOf(baseExpression).declaration;
  return !!declaration && ts.isParameter(declaration);
}

/** Whether the subclass runs the get-or-create as it is, under the base's own keys. */
export function isInherited(cls: ClassInfo, cache: GetOrCreate): boolean {
  const { role, fn } = cache.routine;
  if (role === 'static') return inheritsStatics(cls) && staticMember(cls, nameOf(fn) ?? '')?.fn === fn;
  // A subclass that passes a key of its own has set its instances apart.
  const literals = (keys: Value[]): number =>
    keys.flatMap((key) => [...sourcesOf(key)]).filter(({ kind }) => kind === 'literal').length;
  const keys = keysOn(constructionOnHit(cls, cache), cache);
  if (keys.some((key) => mentions(key, ({ kind }) => kind === 'class'))) return false;
  return (
    !parametersIn(cache.keys).size ||
    (parametersIn(keys).size > 0 && literals(keys) <= literals(keysOn(cache.hit, cache)))
  );
}

/** Whether the `extends` clause calls a function that makes the slot anew, for this subclass alone. */
function hasOwnCopy({ baseExpression }: ClassInfo, { routine }: GetOrCreate, root: Place): boolean {
  const maker = enclosingFunction(routine.cls!.node);
  const isMadeHere = !!maker && !immediateCallOf(maker) && ts.isCallExpression(unwrap(baseExpression!));
  return isMadeHere && (root.variable ? root.variable.owner === maker : root.object?.kind === 'class');
}

/** Whether the look-up goes through a method or getter that the subclass has a version of its own of. */
function asksSubclass(cls: ClassInfo, { hit, keys }: GetOrCreate): boolean {
  const isOwn = (name: string | undefined): boolean => cls.members.some(({ key, fn }) => fn && key === name);
  const asked = hit.events.flatMap((event) =>
    event.kind === 'call' ? [event.name] : event.frame.caller ? [nameOf(event.frame.node)] : [],
  );
  return keys.some((key) => mentions(key, ({ id }) => id === hit.self.id)) || (keys.length > 0 && asked.some(isOwn));
}

/** A declaration that is only a type leaves the parent's static in sight. */
export function hasOwnStatic(cls: ClassInfo, name: string): boolean {
  return cls.members.some((member) => member.isStatic && member.key === name && isEmitted(member));
}

/** Where a get-or-create looks. */
export interface LookUp {
  /** The variable or static that is, or holds, the slot. */
  root: Place;
  /** The static's name, where it is read through `this` or `new.target`. */
  throughReceiver: string | undefined;
  /** The root holds the instance itself, and no collection. */
  isDirect: boolean;
}

export function lookUpOf(cache: GetOrCreate): LookUp | undefined {
  const [place] = lookUpsOn(cache.hit, cache);
  const root = place && chainOf(place).at(-1)!;
  if (!root) return undefined;
  const throughReceiver = root.object && isDynamicClass(root.object) ? root.name : undefined;
  return { root, throughReceiver, isDirect: root === place };
}

/** `new this()`, or a constructor's own `this`. */
export const promisesOwnInstance = ({ kept }: GetOrCreate): boolean => !!kept?.maker && isDynamicClass(kept.maker);

function namesClass(value: Value): boolean {
  const isOtherStatic = (part: Value): boolean =>
    part.kind === 'stored' && !!part.place.slot && part.place.name !== 'name' && !part.place.key;
  return [...sourcesOf(value, (part) => !isOtherStatic(part))].some(isDynamicClass);
}

/** Whether the subclass gets an entry of its own: by the key, by a check on each hit, or by a slot that is made for it. */
export function tellsClassesApart(cls: ClassInfo, cache: GetOrCreate, { root }: LookUp): boolean {
  const isKeyedByClass = cache.keys.some((key) => mentions(key, isDynamicClass));
  const checksClass =
    cache.conditions.some(({ value }) => namesClass(value)) ||
    cache.cachedReturns.every(({ guards }) => guards.some(({ value }) => namesClass(value)));
  return hasOwnCopy(cls, cache, root) || asksSubclass(cls, cache) || isKeyedByClass || checksClass;
}

/** `Object.hasOwn(this, 'slot')` */
export function testsOwnStatic({ hit }: GetOrCreate): boolean {
  const isStatic = (value: Value): boolean => placeOf(value)?.object?.kind === 'class';
  return hit.all('test').some(({ own, value }) => own && alternatives(value).some(isStatic));
}

export const isAbstract = ({ node }: ClassInfo): boolean => hasModifier(node, ts.SyntaxKind.AbstractKeyword);

/** The `extends` clause, or a function constructor itself. */
export const linkToBaseOf = (cls: ClassInfo): ts.Node =>
  isFunction(cls.node) ? cls.node : cls.baseExpression!.parent.parent;

/** How a message spells a subclass's use of a base's static or constructor. */
export function callOn(cls: ClassInfo, { role, fn }: Routine): string {
  if (role !== 'static') return `new ${cls.name}()`;
  return `${cls.name}.${nameOf(fn)}${ts.isGetAccessor(fn) ? '' : '()'}`;
}
