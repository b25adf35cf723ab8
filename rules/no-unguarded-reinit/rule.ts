import { type GetOrCreate } from '../../src/model/caches/cache.js';
import { getOrCreatesIn, inheritedGetOrCreates, wrappersIn } from '../../src/model/caches/get-or-create.js';
import { isPool } from '../../src/model/caches/pools.js';
import { type ClassInfo } from '../../src/model/classes/class-info.js';
import { subclassesIn } from '../../src/model/classes/classes.js';
import { baseOf } from '../../src/model/classes/lineage.js';
import { titleOf } from '../../src/model/classes/routines.js';
import { calleeOf } from '../../src/model/state/merges.js';
import { wayTo } from '../../src/model/trace/events.js';
import type * as ts from '../../src/project/typescript.js';
import { defineRule, onePerNode, type Report } from '../../src/rule-kit/contract.js';
import { guardFor } from './edits.js';
import { isIntendedUpdate } from './intended-updates.js';
import { leftRunningBy } from './left-running.js';
import type { SetUp } from './repeated-set-up.js';
import { repeatedStepsOf } from './set-up-in-subclasses.js';
import { setUpOnEveryHit } from './set-up-on-hits.js';

type Finding = Report<SetUp['kind'] | 'inherited' | 'inheritedListener' | 'private' | 'discarded'>;

function* onHits(cache: GetOrCreate): Generator<Finding> {
  const { cachedReturns, routine, product, cls } = cache;
  if (!product || !cachedReturns.length || isPool(cache)) return;
  for (const setUp of setUpOnEveryHit(cache)) {
    if (isIntendedUpdate(setUp, cache)) continue;
    const { kind, subject, event } = setUp;
    const at = wayTo(event)[0]!;
    yield {
      at,
      messageId: kind,
      values: { subject, routine: titleOf(routine) },
      related: [
        ...(event.node === at ? [] : [{ at: event.node, label: 'this runs again' }]),
        { at: cachedReturns[0]!.node, label: 'the cached instance is handed out here' },
      ],
      suggestions: guardFor(event, at, cls),
    };
  }
}

const leftovers = { interval: 'interval running', listener: 'listener registered', resource: 'resource open' };

function* onDiscardedThis(cache: GetOrCreate): Generator<Finding> {
  for (const { what, event, start } of leftRunningBy(cache)) {
    const at = wayTo(event)[0]!;
    yield {
      at,
      messageId: 'discarded',
      values: { routine: titleOf(cache.routine), subject: calleeOf(start), leftover: leftovers[what] },
      related: [
        ...(start.node === at ? [] : [{ at: start.node, label: 'this runs again' }]),
        { at: cache.cachedReturns[0]!.node, label: 'the cached instance is returned here' },
      ],
    };
  }
}

const inheritedMessages = {
  reset: 'inherited',
  overwrite: 'inherited',
  listener: 'inheritedListener',
  private: 'private',
} as const;

function* inSubclass(cls: ClassInfo, cache: GetOrCreate, file: ts.SourceFile): Generator<Finding> {
  const label = `\`${cache.routine.cls!.name}\` returns the cached instance here`;
  for (const { kind, subject, site, event } of repeatedStepsOf(cls, cache, file)) {
    yield {
      at: site,
      messageId: inheritedMessages[kind],
      values: { class: cls.name, subject },
      related: [{ at: cache.cachedReturns[0]!.node, label }],
      suggestions: event && kind !== 'private' ? guardFor(event, site, cls) : undefined,
    };
  }
}

const once = 'run the set-up only where the instance is made, or guard it with a flag or `??=`';
const useFactory = 'look the instance up in a static factory, and let the constructor always build a new one';

export default defineRule({
  messages: {
    reset: {
      problem: '`{{routine}}` resets {{subject}} on every call, also when the instance already exists',
      label: 'runs again on the cached instance',
      help: once,
    },
    overwrite: {
      problem: '`{{routine}}` overwrites {{subject}} of the cached instance, so what the first caller passed is lost',
      label: 'runs again on the cached instance',
      help: once,
    },
    listener: {
      problem: '`{{routine}}` runs {{subject}} on every call, so the cached instance gains one more callback each time',
      label: 'runs again for the cached instance',
      help: 'run the set-up only where the instance is made, or guard it with a flag',
    },
    discarded: {
      problem:
        '`{{routine}}` runs `{{subject}}` before it returns the cached instance, so each call leaves one more {{leftover}}',
      label: 'runs for an object that is thrown away',
      help: 'do this in the constructor, below the `return` of the cached instance',
    },
    inherited: {
      problem: '{{subject}} is reset on every `new {{class}}()`, also when the instance already exists',
      label: 'runs again on the cached instance',
      help: useFactory,
    },
    inheritedListener: {
      problem: '{{subject}} adds one more callback on every `new {{class}}()`, also when the instance already exists',
      label: 'runs again for the cached instance',
      help: useFactory,
    },
    private: {
      problem: '`new {{class}}()` throws a TypeError when the instance already exists: it cannot get {{subject}} twice',
      label: 'added again to the cached instance',
      help: useFactory,
    },
  },
  *check(file) {
    for (const cache of [...getOrCreatesIn(file), ...wrappersIn(file)])
      yield* onePerNode([...onHits(cache), ...onDiscardedThis(cache)]);
    for (const cls of subclassesIn(file)) {
      const base = baseOf(cls);
      const cache = base && inheritedGetOrCreates(base).find(({ routine }) => routine.role === 'constructor');
      if (cache) yield* onePerNode(inSubclass(cls, cache, file));
    }
  },
});
