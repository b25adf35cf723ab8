import { type GetOrCreate } from '../../src/model/caches/cache.js';
import { instanceCachesIn } from '../../src/model/caches/get-or-create.js';
import { type ClassInfo } from '../../src/model/classes/class-info.js';
import { classesIn } from '../../src/model/classes/classes.js';
import { titleOf } from '../../src/model/classes/routines.js';
import { isCompanion, isFrozenWhenMade, isOnlyFiledUnderKey, returnsOfArgument, standsForValues } from './interning.js';
import { constantsOf, mutationOf } from './constants.js';
import { describeMutation, type Mutability, mutabilityOf } from './mutability.js';
import { leaksIn } from '../../src/model/sharing/leaks.js';
import { sharedObjectProblem, storyOf } from '../../src/model/sharing/story.js';
import { fieldHolding, parametersIn } from '../../src/model/trace/values.js';
import type * as ts from '../../src/project/typescript.js';
import { defineRule, type Report } from '../../src/rule-kit/contract.js';
import { handOutCopy, makeReadonly } from './edits.js';

type Finding = Report<'interned' | 'argument' | 'constant' | 'handedOut' | 'memoised'>;

function finding(
  at: ts.Node,
  messageId: Finding['messageId'],
  cls: ClassInfo,
  mutability: Mutability,
  name: string,
): Finding {
  return {
    at,
    messageId,
    values: { class: cls.name, how: mutability.how, name },
    related: [{ at: mutability.node, label: 'the shared value can change here' }],
    onlyPossible: mutability.isRegistry,
    suggestions: makeReadonly(cls, mutability, at.getSourceFile()),
  };
}

function* interned(cache: GetOrCreate): Generator<Finding> {
  const { cls, routine, keys, cachedReturns, product } = cache;
  if (!cls || !product || !cachedReturns.length || !parametersIn(keys).size) return;
  if (isCompanion(cache) || isOnlyFiledUnderKey(cache) || !standsForValues(cache, cls)) return;
  const mutability = mutabilityOf(cls, isFrozenWhenMade(cache), product.parts);
  if (!mutability) return;
  // `room.members.push(user)` on a hit too: the function is there to update the entry.
  mutability.isRegistry ||=
    cache.hit.all('write').some(({ place, frame }) => !frame.caller && !!fieldHolding(place, cache.cached)) &&
    routine.role !== 'constructor';
  const cause = { at: cache.store.node, problem: sharedObjectProblem };
  for (const { node } of cachedReturns)
    yield { ...finding(node, 'interned', cls, mutability, titleOf(routine)), cause };
}

function* returnedArguments(cls: ClassInfo): Generator<Finding> {
  for (const { node } of returnsOfArgument(cls)) {
    const mutability = mutabilityOf(cls, false);
    if (mutability) yield finding(node, 'argument', cls, mutability, '');
  }
}

function* constants(cls: ClassInfo): Generator<Finding> {
  for (const constant of constantsOf(cls)) {
    const mutation = mutationOf(constant);
    if (!mutation) continue;
    const { node, key } = constant;
    const cause = { at: node, problem: sharedObjectProblem };
    yield { ...finding(node, 'constant', cls, describeMutation(mutation), `${cls.name}.${key}`), cause };
  }
}

function* changedByReceivers(file: ts.SourceFile): Generator<Finding> {
  for (const leak of leaksIn(file)) {
    const { route } = leak;
    if (route === 'handedOut' || route === 'memoised')
      yield { ...storyOf(leak), messageId: route, suggestions: handOutCopy(leak, file) };
  }
}

export default defineRule({
  messages: {
    interned: {
      problem:
        '`{{name}}` gives one `{{class}}` to all who pass equal arguments, and {{how}}: a change reaches them all',
      label: 'shared with earlier callers',
      help: 'make `{{class}}` immutable (`readonly` or `Object.freeze`, with methods that return a new value), or do not cache it',
    },
    argument: {
      problem: '`new {{class}}(x)` gives `x` itself, not a copy, and {{how}}: changing the result changes `x`',
      label: "the caller's own object",
      help: 'copy the fields into `this`, or make `{{class}}` immutable',
    },
    constant: {
      problem: '`{{name}}` is one object for all its users, and {{how}} in place: the constant does not stay constant',
      label: 'shared by all users',
      help: 'make it a static getter that builds a new `{{class}}` each time',
    },
    handedOut: {
      problem: '`{{part}}` is handed out as if it were a new object, and is changed here: all its users see the change',
      label: 'changes `{{part}}`',
      help: 'hand out a copy of `{{part}}`, or copy it before changing it',
    },
    memoised: {
      problem:
        '`{{name}}` gives each caller the object that it keeps, and this changes it: later callers get the changed one',
      label: 'changes what `{{name}}` keeps',
      help: 'copy the result before changing it, or let `{{name}}` return a copy',
    },
  },
  *check(file) {
    yield* changedByReceivers(file);
    for (const cache of instanceCachesIn(file)) yield* interned(cache);
    for (const cls of classesIn(file)) {
      yield* returnedArguments(cls);
      yield* constants(cls);
    }
  },
});
