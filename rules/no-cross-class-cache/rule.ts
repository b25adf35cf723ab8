import { type GetOrCreate } from '../../src/model/caches/cache.js';
import { inheritedGetOrCreates } from '../../src/model/caches/get-or-create.js';
import { type ClassInfo } from '../../src/model/classes/class-info.js';
import { subclassesIn } from '../../src/model/classes/classes.js';
import { baseOf } from '../../src/model/classes/lineage.js';
import { titleOf } from '../../src/model/classes/routines.js';
import { isPrivateKey, quote, shown } from '../../src/model/syntax/names.js';
import { nameOfSlot } from '../../src/model/trace/place-declarations.js';
import type * as ts from '../../src/project/typescript.js';
import { defineRule, type Report } from '../../src/rule-kit/contract.js';
import { isAskedFor, sharedMemoOf } from './class-memos.js';
import { type FlagOnArgument, flagsOnArgumentsIn } from './flags-on-arguments.js';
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
} from './inherited-caches.js';
import { skippedSetUpOf } from './skipped-set-up.js';

type Finding = Report<'shared' | 'inherited' | 'memo' | 'private' | 'flag' | 'flagOnArgument'>;

function faultOf(cls: ClassInfo, base: ClassInfo, cache: GetOrCreate): 'private' | 'inherited' | 'shared' | undefined {
  const lookUp = lookUpOf(cache);
  if (!lookUp) return undefined;
  const { throughReceiver: key, isDirect } = lookUp;
  if (key !== undefined && isPrivateKey(key)) return 'private';
  if (!promisesOwnInstance(cache) || tellsClassesApart(cls, cache, lookUp)) return undefined;
  if (key === undefined) return 'shared';
  if (testsOwnStatic(cache) || hasOwnStatic(cls, key)) return undefined;
  const hasNothingToPassDown = isDirect && base === cache.routine.cls && isAbstract(base);
  return hasNothingToPassDown ? undefined : 'inherited';
}

function sharedCache(cls: ClassInfo, base: ClassInfo): Finding | undefined {
  for (const cache of inheritedGetOrCreates(base)) {
    const messageId = faultOf(cls, base, cache);
    if (!messageId || !isInherited(cls, cache)) continue;
    const { routine, store } = cache;
    const owner = routine.cls!.name;
    const receiver = routine.role === 'static' ? 'this' : 'new.target';
    return {
      at: linkToBaseOf(cls),
      messageId,
      values: { call: callOn(cls, routine), base: owner, slot: nameOfSlot(store.place), receiver },
      related: [{ at: store.node, label: `\`${owner}\` stores the instance here` }],
    };
  }
  return undefined;
}

function sharedMemo(cls: ClassInfo, base: ClassInfo): Finding | undefined {
  const memo = sharedMemoOf(cls, base);
  if (!memo) return undefined;
  const { routine, store, key, isOnOwner } = memo;
  const values = { method: titleOf(routine), class: cls.name, slot: shown(key) };
  return {
    at: linkToBaseOf(cls),
    messageId: 'memo',
    values,
    related: [{ at: store, label: `\`${routine.cls.name}\` stores the result here` }],
    // A sibling stores its result on itself, so only a call on a base does harm.
    onlyLikely: !isOnOwner && !isAskedFor(base, routine, cls.node.getSourceFile()),
    cause: { at: store, problem: '`{{method}}` keeps one result for a class and its subclasses' },
  };
}

function inheritedFlag(cls: ClassInfo, base: ClassInfo, file: ts.SourceFile): Finding | undefined {
  const skipped = skippedSetUpOf(cls, base, file);
  if (!skipped) return undefined;
  const { own, ancestor, flag, done } = skipped;
  return {
    at: linkToBaseOf(cls),
    messageId: 'flag',
    values: { class: cls.name, own: own.key, base: ancestor.name, flag },
    related: [
      { at: done.node, label: `this sets \`${flag}\` on \`${ancestor.name}\`, for its subclasses too` },
      { at: own.node, label: 'this is then skipped' },
    ],
  };
}

function reportFlag({ routine, test, done, setUp, parameter }: FlagOnArgument): Finding {
  return {
    at: test,
    messageId: 'flagOnArgument',
    values: { routine: titleOf(routine), class: quote(parameter.name), flag: quote(done.place.node) },
    related: [
      { at: done.node, label: 'set on a class, it shows on its subclasses too' },
      { at: setUp.node, label: 'this is then skipped' },
    ],
  };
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
    memo: {
      problem: '`{{method}}` can give `{{class}}` what it worked out for another class, which it finds in `{{slot}}`',
      label: 'inherits `{{slot}}`',
      help: 'keep the results in a `WeakMap` keyed by the class, or test with `Object.hasOwn`',
    },
    private: {
      problem: '`{{call}}` throws a TypeError: `{{slot}}` exists only on `{{base}}` itself',
      label: 'has no such `#private` static',
      help: 'keep the instances in a `Map` or `WeakMap` keyed by `{{receiver}}`, and reach it by the name `{{base}}`',
    },
    flagOnArgument: {
      problem:
        '`{{routine}}` skips the set-up of a subclass once its base has been set up: `{{flag}}` is inherited, so it counts as done',
      label: 'also finds the flag of a base',
      help: 'test with `Object.hasOwn({{class}}, …)`, or keep the classes that are done in a `WeakSet`',
    },
    flag: {
      problem:
        '`{{class}}.{{own}}` is skipped once `{{base}}` is set up: `{{class}}` inherits its `{{flag}}`, and counts as done',
      label: 'inherits `{{flag}}`',
      help: "test with `Object.hasOwn(…, '{{flag}}')`, or keep the classes that are done in a `WeakSet`",
    },
  },
  *check(file) {
    for (const cls of subclassesIn(file)) {
      const base = cls.application ? undefined : baseOf(cls);
      const finding = base && (sharedCache(cls, base) ?? sharedMemo(cls, base) ?? inheritedFlag(cls, base, file));
      if (finding) yield finding;
    }
    yield* flagsOnArgumentsIn(file).map(reportFlag);
  },
});
