import {
  constructionOnHit,
  type GetOrCreate,
  inheritedGetOrCreates,
  keysOn,
  lookUpsOn,
} from '../model/caches/get-or-create.js';
import { type ClassInfo, subclassesIn } from '../model/classes/classes.js';
import { baseOf, staticMember } from '../model/classes/lineage.js';
import { isPrivateKey, nameOf } from '../model/syntax/names.js';
import { enclosingFunction, hasModifier, immediateCallOf, isFunction, unwrap } from '../model/syntax/nodes.js';
import { bindingOf } from '../model/syntax/scope.js';
import { isEmitted } from '../model/trace/construction.js';
import { nameOfSlot } from '../model/trace/place-declarations.js';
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
} from '../model/trace/values.js';
import * as ts from '../project/typescript.js';
import { defineRule } from './contract.js';

/** Compiled classes inherit statics; those linked by their prototypes alone do not. */
function inheritsStatics({ node, baseExpression }: ClassInfo): boolean {
  if (!isFunction(node)) return true;
  const declaration = baseExpression && ts.isIdentifier(baseExpression) && bindingOf(baseExpression).declaration;
  return !!declaration && ts.isParameter(declaration);
}

function isInherited(cls: ClassInfo, cache: GetOrCreate): boolean {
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
function hasOwnStatic(cls: ClassInfo, name: string): boolean {
  return cls.members.some((member) => member.isStatic && member.key === name && isEmitted(member));
}

function faultOf(cls: ClassInfo, base: ClassInfo, cache: GetOrCreate): 'private' | 'inherited' | 'shared' | undefined {
  const { hit, kept, keys, handouts } = cache;
  const [lookUp] = lookUpsOn(hit, cache);
  const root = lookUp && chainOf(lookUp).at(-1);
  if (!root) return undefined;
  const throughReceiver = root.object && isDynamicClass(root.object) ? root.name : undefined;
  if (throughReceiver !== undefined && isPrivateKey(throughReceiver)) return 'private';
  if (!kept?.maker || !isDynamicClass(kept.maker) || hasOwnCopy(cls, cache, root) || asksSubclass(cls, cache))
    return undefined;
  const namesClass = (value: Value): boolean =>
    [
      ...sourcesOf(
        value,
        (part) => part.kind !== 'stored' || !part.place.slot || part.place.name === 'name' || !!part.place.key,
      ),
    ].some(isDynamicClass);
  if (keys.some((key) => mentions(key, isDynamicClass))) return undefined;
  if (handouts.every(({ guards }) => guards.some(({ value }) => namesClass(value))) || cache.refreshes)
    return undefined;
  if (throughReceiver === undefined) return 'shared';
  const isOwnTest = hit
    .all('test')
    .some(({ own, value }) => own && alternatives(value).some((each) => placeOf(each)?.object?.kind === 'class'));
  if (isOwnTest || hasOwnStatic(cls, throughReceiver)) return undefined;
  // An abstract class has no instance of its own to pass down.
  return root === lookUp && base === cache.routine.cls && hasModifier(base.node, ts.SyntaxKind.AbstractKeyword)
    ? undefined
    : 'inherited';
}

export default defineRule({
  messages: {
    shared: {
      problem:
        '`{{call}}` can give an instance of `{{base}}` or of a sibling: they all share `{{slot}}`, whoever fills it',
      label: 'inherits the cache',
      help: 'keep the instances by class, in a `Map` or `WeakMap` keyed by `{{receiver}}`',
    },
    inherited: {
      problem:
        '`{{call}}` can give an instance of `{{base}}`: `{{slot}}` is inherited, so it finds what the parent stored',
      label: 'inherits the cache',
      help: 'keep the instances by class, in a `Map` or `WeakMap` keyed by `{{receiver}}`, or test with `Object.hasOwn`',
    },
    private: {
      problem: '`{{call}}` throws a TypeError: `{{slot}}` exists only on `{{base}}` itself',
      label: 'has no such `#private` static',
      help: 'keep the instances in a `Map` or `WeakMap` keyed by `{{receiver}}`, and reach it by the name `{{base}}`',
    },
  },
  *check(file) {
    for (const cls of subclassesIn(file)) {
      const base = baseOf(cls);
      if (!base || cls.application) continue;
      for (const cache of inheritedGetOrCreates(base)) {
        const messageId = faultOf(cls, base, cache);
        if (!messageId || !isInherited(cls, cache)) continue;
        const { role, fn, cls: owner } = cache.routine;
        const call =
          role === 'static' ? `${cls.name}.${nameOf(fn)}${ts.isGetAccessor(fn) ? '' : '()'}` : `new ${cls.name}()`;
        const receiver = role === 'static' ? 'this' : 'new.target';
        yield {
          at: isFunction(cls.node) ? cls.node : cls.baseExpression!.parent.parent,
          messageId,
          values: { call, base: owner!.name, slot: nameOfSlot(cache.store.place), receiver },
          related: [{ at: cache.store.node, label: `\`${owner!.name}\` stores the instance here` }],
        };
        break;
      }
    }
  },
});
