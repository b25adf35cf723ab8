import { type GetOrCreate } from '../../src/model/caches/cache.js';
import { getOrCreatesIn } from '../../src/model/caches/get-or-create.js';
import { type ClassInfo } from '../../src/model/classes/class-info.js';
import { classesIn } from '../../src/model/classes/classes.js';
import { titleOf } from '../../src/model/classes/routines.js';
import {
  isCompanion,
  isFrozenWhenMade,
  isOnlyFiledUnderKey,
  returnsOfArgument,
  standsForValues,
} from '../../src/model/reuse/interning.js';
import { constantsOf, mutationOf } from '../../src/model/reuse/shared-constants.js';
import { describeMutation, type Mutability, mutabilityOf } from '../../src/model/state/mutability.js';
import { parametersIn } from '../../src/model/trace/values.js';
import type * as ts from '../../src/project/typescript.js';
import { defineRule, type Report } from '../../src/rule-kit/contract.js';
import { makeReadonly } from './edits.js';

type Finding = Report<'interned' | 'argument' | 'constant'>;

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
    suggestions: makeReadonly(cls, mutability, at.getSourceFile()),
  };
}

function* interned(cache: GetOrCreate): Generator<Finding> {
  const { cls, routine, keys, cachedReturns, product } = cache;
  if (!cls || !product || !cachedReturns.length || !parametersIn(keys).size) return;
  if (isCompanion(cache) || isOnlyFiledUnderKey(cache) || !standsForValues(cache, cls)) return;
  const mutability = mutabilityOf(cls, isFrozenWhenMade(cache));
  if (!mutability) return;
  for (const { node } of cachedReturns) yield finding(node, 'interned', cls, mutability, titleOf(routine));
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
    if (mutation)
      yield finding(constant.node, 'constant', cls, describeMutation(mutation), `${cls.name}.${constant.key}`);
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
  },
  *check(file) {
    for (const cache of getOrCreatesIn(file)) yield* interned(cache);
    for (const cls of classesIn(file)) {
      yield* returnedArguments(cls);
      yield* constants(cls);
    }
  },
});
