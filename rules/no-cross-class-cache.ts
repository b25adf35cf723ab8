import { type ClassInfo, subclassesIn } from '../src/model/classes/classes.js';
import { baseOf, staticMember } from '../src/model/classes/lineage.js';
import {
  constructionOnHit,
  type GetOrCreate,
  inheritedGetOrCreates,
  keysOn,
  lookUpsOn,
} from '../src/model/get-or-create.js';
import {
  alternatives,
  chainOf,
  isDynamicClass,
  mentions,
  parametersIn,
  placeOf,
  sourcesOf,
  type Value,
} from '../src/model/run/values.js';
import { nameOfSlot } from '../src/model/slots.js';
import { isPrivateKey, nameOf } from '../src/model/syntax/names.js';
import { hasModifier, isFunction } from '../src/model/syntax/nodes.js';
import { bindingOf } from '../src/model/syntax/scope.js';
import ts from '../src/project/typescript.cjs';
import { defineRule } from '../src/rule/contract.js';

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

function faultOf(cls: ClassInfo, base: ClassInfo, cache: GetOrCreate): 'private' | 'inherited' | 'shared' | undefined {
  const { hit, product, keys, handouts } = cache;
  const [lookUp] = lookUpsOn(hit, cache);
  const root = lookUp && chainOf(lookUp).at(-1);
  if (!root) return undefined;
  const throughReceiver = root.object && isDynamicClass(root.object) ? root.name : undefined;
  if (throughReceiver !== undefined && isPrivateKey(throughReceiver)) return 'private';
  if (!product?.maker || !isDynamicClass(product.maker)) return undefined;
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
  if (isOwnTest || staticMember(cls, throughReceiver)?.owner === cls) return undefined;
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
