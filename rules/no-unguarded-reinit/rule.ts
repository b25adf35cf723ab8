import { type GetOrCreate } from '../../src/model/caches/cache.js';
import { instanceCachesIn } from '../../src/model/caches/get-or-create.js';
import { type ClassInfo } from '../../src/model/classes/class-info.js';
import { subclassesIn } from '../../src/model/classes/classes.js';
import { routineOf, titleOf } from '../../src/model/classes/routines.js';
import { nameOf, quote } from '../../src/model/syntax/names.js';
import { isFunction } from '../../src/model/syntax/nodes.js';
import { functionsIn } from '../../src/model/syntax/outline.js';
import { type Event, framesOf, wayTo } from '../../src/model/trace/events.js';
import * as ts from '../../src/project/typescript.js';
import { defineRule, onePerNode, type Report } from '../../src/rule-kit/contract.js';
import { type DeadFlag, deadFlagsIn, openGuardIn } from './dead-flags.js';
import { guardField, moveToCreation, setFlag } from './edits.js';
import type { Harm } from './harm.js';
import { leftRunningBy } from './left-running.js';
import { type RepeatedSetUp, repeatedSetUpsInFile } from './repeated-set-up.js';
import { type SecondCall, secondCallsIn } from './set-up-at-birth.js';
import { repeatedStepsOf } from './set-up-in-subclasses.js';
import { type WeakFlag, weakFlagIn } from './weak-flags.js';

// The bug: code that runs more than once repeats a step that is right only once for an object that exists once. The
// step wipes what other code has put in the object, or starts something more that nothing stops.

type Finding = Report<
  Harm | 'inherited' | 'inheritedListener' | 'private' | 'discarded' | 'deadFlag' | 'secondCall' | WeakFlag['kind']
>;

/** The way from the reported call down to the step, with any guard on it that lacks its `return`. */
function stepsTo(event: Event): NonNullable<Finding['related']> {
  const way = wayTo(event);
  return framesOf(event).flatMap(({ node }, index) => {
    const guard = isFunction(node) ? openGuardIn(node, way[index]!) : undefined;
    const branch = guard?.thenStatement;
    const end = branch && ts.isBlock(branch) ? branch.statements.at(-1) : undefined;
    return [
      ...(guard ? [{ at: guard.expression, label: 'this tests the flag, but does not return' }] : []),
      ...(end ? [{ at: end, label: 'a `return` is missing after this' }] : []),
      ...(index
        ? [{ at: way[index]!, label: index === way.length - 1 ? 'this runs again' : 'by way of this call' }]
        : []),
    ];
  });
}

function onRepeat(setUp: RepeatedSetUp): Finding {
  const { harm, subject, event, site, run, repetition, single, isUnproven } = setUp;
  const { fn, handedOut } = run;
  const title =
    fn && (nameOf(fn) !== undefined || handedOut)
      ? titleOf(routineOf(fn))
      : quote(ts.isCallExpression(site) ? site : run.code);
  const evidence = repetition
    ? [
        ...repetition.way.map((at) => ({ at, label: 'called from here' })),
        { at: repetition.at, label: repetition.label },
      ]
    : (handedOut?.returns
        .slice(0, 1)
        .map(({ node }) => ({ at: node, label: 'the cached instance is handed out here' })) ?? []);
  return {
    at: site,
    messageId: harm,
    values: { subject, routine: title },
    related: [...stepsTo(event), ...evidence],
    suggestions:
      (handedOut && (harm === 'reset' || harm === 'overwrite') ? guardField(event, site, single?.cls) : undefined) ??
      moveToCreation(setUp),
    onlyPossible: isUnproven,
    cause: { at: event.node, problem: `set-up of ${subject} runs again on an object that exists once` },
  };
}

function onSecondCall({ call, first, step }: SecondCall): Finding {
  return {
    at: call,
    messageId: 'secondCall',
    values: { call: quote(call), subject: step.subject },
    related: [
      { at: first, label: 'the constructor calls it here' },
      { at: step.event.node, label: 'this runs again' },
    ],
  };
}

function onDeadFlag(dead: DeadFlag): Finding {
  const { flag, guard, step, misplaced } = dead;
  return {
    at: guard.expression,
    messageId: 'deadFlag',
    values: { flag: quote(flag) },
    related: [
      ...[...new Set([wayTo(step)[0]!, step.node])].map((at) => ({ at, label: 'this runs on every call' })),
      ...(misplaced
        ? [
            {
              at: misplaced,
              label: ts.isVariableDeclaration(misplaced)
                ? 'each call makes it anew'
                : 'this sets another property of that name',
            },
          ]
        : []),
    ],
    suggestions: setFlag(dead),
  };
}

const onWeakFlag = ({ kind, at, write }: WeakFlag): Finding => ({
  at,
  messageId: kind,
  values: { flag: quote(write.left) },
  related: [{ at: write, label: 'the flag is set here' }],
  onlyPossible: kind === 'untestedFlag',
});

const leftovers = { interval: 'interval running', listener: 'listener registered', resource: 'resource open' };

function* onDiscardedThis(cache: GetOrCreate): Generator<Finding> {
  for (const { what, event, start } of leftRunningBy(cache)) {
    const at = wayTo(event)[0]!;
    yield {
      at,
      messageId: 'discarded',
      values: {
        routine: titleOf(cache.routine),
        subject: quote((start.node as ts.CallExpression).expression ?? start.node),
        leftover: leftovers[what],
      },
      related: [
        ...(start.node === at ? [] : [{ at: start.node, label: 'this runs again' }]),
        { at: cache.cachedReturns[0]!.node, label: 'the cached instance is returned here' },
      ],
    };
  }
}

const inheritedMessages = { reset: 'inherited', listener: 'inheritedListener', private: 'private' } as const;

function* inSubclass(cls: ClassInfo, file: ts.SourceFile): Generator<Finding> {
  for (const { kind, subject, site, event, base, exit } of repeatedStepsOf(cls, file)) {
    yield {
      at: site,
      messageId: inheritedMessages[kind],
      values: { class: cls.name, subject },
      related: [{ at: exit, label: `\`${base.name}\` returns the cached instance here` }],
      suggestions: event && kind === 'reset' ? guardField(event, site, cls) : undefined,
      cause: { at: exit, problem: `\`${base.name}\` returns a cached instance, which its subclasses set up again` },
    };
  }
}

function* findingsIn(file: ts.SourceFile): Generator<Finding> {
  for (const cls of subclassesIn(file)) yield* inSubclass(cls, file);
  for (const cache of instanceCachesIn(file)) yield* onDiscardedThis(cache);
  yield* repeatedSetUpsInFile(file).map(onRepeat);
  yield* secondCallsIn(file).map(onSecondCall);
  yield* functionsIn(file).flatMap(deadFlagsIn).map(onDeadFlag);
  yield* functionsIn(file)
    .flatMap((fn) => weakFlagIn(fn) ?? [])
    .map(onWeakFlag);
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
    entry: {
      problem: '`{{routine}}` runs {{subject}} on every call, so what it adds is there once more each time',
      label: 'runs again for the same object',
      help: 'run the set-up only where the instance is made, or guard it with a flag',
    },
    resource: {
      problem: '`{{routine}}` sets up {{subject}} anew on every call, and nothing ends the one from the call before',
      label: 'runs again for the same object',
      help: 'run the set-up only where the instance is made, or keep its result or promise and use that again',
    },
    opaque: {
      problem: '`{{routine}}` runs {{subject}} on every call, also when the instance has been set up already',
      label: 'runs again on the cached instance',
      help: 'run the set-up only where the instance is made, or guard it with a flag',
    },
    secondCall: {
      problem: 'the constructor has run `{{call}}` already, so {{subject}} adds its callback twice',
      label: 'runs for the second time',
      help: 'leave one of the two calls out',
    },
    untestedFlag: {
      problem: '`{{flag}}` is set but not tested, so a second call sets up the instance that is in use',
      label: 'runs again on the same instance',
      help: 'return the instance at once if `{{flag}}` is set',
    },
    lateFlag: {
      problem: '`{{flag}}` is set only when the timer fires, so each call until then runs the set-up once more',
      label: 'still false for a call that comes soon after',
      help: 'set a flag before the timer is started, or keep its handle and test that',
    },
    deadFlag: {
      problem: '`{{flag}}` is never true when it is tested, so the set-up that it guards runs on every call',
      label: 'never true',
      help: 'set `{{flag}}` where the set-up runs, and keep it from one call to the next',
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
  check: (file) => onePerNode(findingsIn(file)),
});
