import { type GetOrCreate, inheritedGetOrCreates } from '../model/caches/get-or-create.js';
import { type ClassInfo, subclassesIn } from '../model/classes/classes.js';
import { baseOf } from '../model/classes/lineage.js';
import {
  callOn,
  hasOwnStatic,
  isAbstract,
  isInherited,
  linkToBaseOf,
  lookUpOf,
  promisesOwnInstance,
  tellsClassesApart,
  testsOwnStatic,
} from '../model/reuse/inherited-caches.js';
import { isPrivateKey } from '../model/syntax/names.js';
import { nameOfSlot } from '../model/trace/place-declarations.js';
import { defineRule } from './contract.js';

function faultOf(cls: ClassInfo, base: ClassInfo, cache: GetOrCreate): 'private' | 'inherited' | 'shared' | undefined {
  const lookUp = lookUpOf(cache);
  if (!lookUp) return undefined;
  const { throughReceiver: key, isDirect } = lookUp;
  if (key !== undefined && isPrivateKey(key)) return 'private';
  if (!promisesOwnInstance(cache) || cache.refreshes || tellsClassesApart(cls, cache, lookUp)) return undefined;
  if (key === undefined) return 'shared';
  if (testsOwnStatic(cache) || hasOwnStatic(cls, key)) return undefined;
  const hasNothingToPassDown = isDirect && base === cache.routine.cls && isAbstract(base);
  return hasNothingToPassDown ? undefined : 'inherited';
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
        const { routine, store } = cache;
        const owner = routine.cls!.name;
        const receiver = routine.role === 'static' ? 'this' : 'new.target';
        yield {
          at: linkToBaseOf(cls),
          messageId,
          values: { call: callOn(cls, routine), base: owner, slot: nameOfSlot(store.place), receiver },
          related: [{ at: store.node, label: `\`${owner}\` stores the instance here` }],
        };
        break;
      }
    }
  },
});
