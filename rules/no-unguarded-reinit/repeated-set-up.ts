import { routineOf } from '../../src/model/classes/routines.js';
import { does, nameDoes } from '../../src/model/platform/calls.js';
import { isModuleScope } from '../../src/model/lifetime/run-once.js';
import { failureEvents } from '../../src/model/platform/events.js';
import { mentionsOf } from '../../src/model/slots/mentions.js';
import { accessOf, lastNameOf, methodCallOn, nameOf } from '../../src/model/syntax/names.js';
import {
  assignmentTo,
  contains,
  enclosingFunction,
  type FunctionNode,
  isArgument,
  isCallee,
  isFunction,
  userOf,
} from '../../src/model/syntax/nodes.js';
import { bodyOf, callsIn, functionsIn } from '../../src/model/syntax/outline.js';
import { framesOf, wayTo } from '../../src/model/trace/events.js';
import { chainOf } from '../../src/model/trace/values.js';
import { perSession } from '../../src/project/session.js';
import * as ts from '../../src/project/typescript.js';
import { creationsOf, usesOf } from './callers.js';
import { isCandidate } from './candidates.js';
import { setUpCallsIn } from './set-up-calls.js';
import { isGuarded, namesIn } from './conditions.js';
import { deadFlagsIn } from './dead-flags.js';
import { guardsAgainst, isOnEveryHit, isOwnFlag } from './guards.js';
import { type Harm, harmInCaller, harmOnHit, isUsedAfter, type SetUp, setUpBy } from './harm.js';
import { initialisers, starters, wipers } from './names.js';
import { type Repetition, repetitionOf, replacesItself } from './repetition.js';
import { type Code, SecondRun } from './second-run.js';
import { contentAt, setsUpEntries, singleOf } from './singles.js';
import { comesWithEnd, handleOf, isUndone, stepBy } from './steps.js';

/** Set-up that runs again on an object which exists once. */
export interface RepeatedSetUp extends SetUp {
  harm: Harm;
  run: SecondRun;
  /** The statement or call of the run's own code that leads to the step. */
  site: ts.Node;
  /** What shows that it runs again. A function that makes the object on first use needs no more. */
  repetition?: Repetition;
  /** Nothing shows that. */
  isUnproven?: boolean;
}

/** The functions that end what a step starts: `stop() { clearInterval(this.timer); }`. */
function stoppersOf(setUp: SetUp, { trace }: SecondRun): FunctionNode[] {
  const { event, kind } = setUp;
  const endsIt = (name: string | undefined): boolean =>
    (['stopsListening', 'releases', 'releasesPart', 'removes'] as const).some((effect) => nameDoes(name, effect)) ||
    name === 'remove';
  const kept = handleOf(setUp, trace)?.place ?? (event.kind === 'write' ? event.place.holder : undefined);
  const isEnd = (mention: ts.Node): boolean =>
    isCallee(mention) ||
    endsIt(methodCallOn(mention)?.name) ||
    (isArgument(mention) && endsIt(lastNameOf((userOf(mention) as ts.CallExpression).expression)));
  const eventName =
    kind === 'callback' && event.kind === 'call'
      ? (event.node as ts.CallExpression).arguments[0]?.getText()
      : undefined;
  const removals = callsIn(event.node.getSourceFile()).filter(
    ({ expression, arguments: [first] }) =>
      eventName && nameDoes(lastNameOf(expression), 'stopsListening') && (!first || first.getText() === eventName),
  );
  const restorations =
    kind === 'callback' && event.kind === 'write' && event.how === 'assign'
      ? mentionsOf(event.place).filter(assignmentTo)
      : [];
  const ends = [...restorations, ...(kept && !kept.key ? mentionsOf(kept).filter(isEnd) : []), ...removals];
  return ends.flatMap((end) => enclosingFunction(end) ?? []).filter((fn) => fn !== event.frame.node);
}

/** Whether the project stops it between two runs, as `close()` does between two calls of `open()`. */
function isStoppedInBetween(setUp: SetUp, run: SecondRun, { way, at }: Repetition, site: ts.Node): boolean {
  const last = [way.at(-1) ?? site, at];
  const endsProgram = (use: ts.Node): boolean =>
    !enclosingFunction(use) || last.some((each) => enclosingFunction(each) === enclosingFunction(use));
  const isAfterAll = (use: ts.Node): boolean =>
    endsProgram(use) && last.every((each) => each.getSourceFile() !== use.getSourceFile() || each.end <= use.pos);
  const isStopped = (stopper: FunctionNode, depth: number): boolean =>
    usesOf(stopper).some((use) => {
      const caller = enclosingFunction(use);
      // A handler may run at any time.
      if (isArgument(use)) return true;
      if (isAfterAll(use)) return false;
      return !caller || !isCallee(use) || depth > 1 || endsProgram(use) || isStopped(caller, depth + 1);
    });
  if (setUp.kind === 'opaque') {
    const owner = accessOf((setUp.event.node as ts.CallExpression).expression)?.object.getText();
    return callsIn(site.getSourceFile()).some(({ expression }) => {
      const access = accessOf(expression);
      return access?.object.getText() === owner && does({ name: access?.name }, 'releases') && !isAfterAll(expression);
    });
  }
  return stoppersOf(setUp, run).some((stopper) => isStopped(stopper, 0));
}

/** `open(text) { keys.on('Escape', () => this.close()); }` adds the same listener whatever it is given. */
const ignoresArguments = ({ kind, event }: SetUp): boolean =>
  (kind === 'callback' || kind === 'timer') &&
  !event.guards.length &&
  namesIn(event.node).variables.every(({ owner }) => !owner || contains(event.node, owner));

/** The other calls that ask the same object for the same set-up. */
function twinsOf(setUp: SetUp, site: ts.Node): ts.CallExpression[] {
  const { entry, single, request } = setUp;
  const call = entry ?? request;
  if (call?.node !== site || call.callee.kind !== 'function' || !ts.isCallExpression(site)) return [];
  const text = ({ arguments: args }: ts.CallExpression): string => args.map((each) => each.getText()).join();
  const isOnIt = (use: ts.Expression): boolean => {
    const object = accessOf(use)?.object;
    const fn = enclosingFunction(use);
    if (!single || !object) return !single;
    return (
      singleOf(contentAt(object)) === single ||
      (!!fn && (single.fillers.has(fn) || (fn === single.cls?.constructorNode && object.getText() === 'this')))
    );
  };
  return usesOf(call.callee.node)
    .filter((use) => isCallee(use) && isOnIt(use))
    .map((use) => userOf(use) as ts.CallExpression)
    .filter(
      (other) =>
        other !== site &&
        (text(other) === text(site) || (!!single && (initialisers.has(call.name) || ignoresArguments(setUp)))),
    );
}

function repetitionIn(
  setUp: SetUp,
  harm: Harm,
  run: SecondRun,
  site: ts.Node,
  isFlagged: boolean,
): Repetition | undefined {
  const { single, entry, target, values } = setUp;
  const { scopes, isPerInstance } = run.dependenceOf([
    entry?.receiver,
    ...(entry?.args ?? []),
    target,
    ...(entry ? [] : values),
  ]);
  const sameness = { scopes, isPerInstance, outlastsFailure: harm === 'listener' };
  const cls = run.fn && routineOf(run.fn).cls;
  if (isFlagged) {
    const creations = cls && !sameness.isPerInstance ? creationsOf(cls.node).map(userOf) : [];
    return repetitionOf(
      creations.filter((each) => !isGuarded(each)),
      sameness,
    );
  }
  const own = repetitionOf([site], sameness);
  if (own || sameness.isPerInstance) return own;
  const twins = twinsOf(setUp, site);
  const isAtBirth = (twin: ts.Node): boolean => {
    const fn = enclosingFunction(twin);
    return !!fn && !!single && (single.fillers.has(fn) || (fn === single.cls?.constructorNode && !isGuarded(twin)));
  };
  const first = harm === 'reset' && !setUp.initialiser ? undefined : twins.find(isAtBirth);
  if (first) return { way: [], at: first, label: 'it has run already, when the object was made' };
  // Of two calls, the one at the top of a module, or else the earlier one, is where the set-up belongs.
  const mayComeFirst = (twin: ts.Node): boolean =>
    enclosingFunction(twin) === run.fn
      ? twin.getSourceFile() !== site.getSourceFile() || twin.pos < site.pos
      : !!run.fn;
  const others = twins.filter((twin) => !isGuarded(twin) && mayComeFirst(twin));
  return others.length ? repetitionOf([site], sameness, others) : undefined;
}

/**
 * Whether a wipe or a new connection is what the callers want: one is a `restart()`, or runs because the last connection
 * has closed. An object's own method is held to one set-up only where the object exists once.
 */
function isAskedFor({ kind, single }: SetUp, { way, at }: Repetition, { trace, fn }: SecondRun): boolean {
  if (kind === 'callback' || kind === 'timer') return false;
  const [event] = ts.isCallExpression(at) ? at.arguments : [];
  const followsFailure = !!event && ts.isStringLiteralLike(event) && failureEvents.has(event.text);
  if (followsFailure || way.some((call) => wipers.has(nameOf(enclosingFunction(call) ?? call)))) return true;
  const isOnSingle = (use: ts.Expression): boolean => {
    const { origin, fillers } = singleOf(contentAt(accessOf(use)?.object ?? use)) ?? {};
    return !!origin && (fillers!.size > 0 || isModuleScope(enclosingFunction(origin)));
  };
  return kind === 'write' && single === singleOf(trace.self) && !!single && !usesOf(fn!).some(isOnSingle);
}

function judge(setUp: SetUp, run: SecondRun): RepeatedSetUp | undefined {
  const { event, single } = setUp;
  const { trace, handedOut, fn } = run;
  const site = wayTo(event)[0]!;
  const isOnHit = !!handedOut && event.order > run.found.get(handedOut.single)!.order;
  const harm = isOnHit ? harmOnHit(setUp, run) : harmInCaller(setUp, run);
  if (!harm || isUndone(setUp, trace) || (single && run.takesOut(single))) return undefined;
  const frames = framesOf(event).flatMap(({ node }) => (isFunction(node) ? [node] : []));
  if (frames.some(replacesItself) || (fn && deadFlagsIn(fn).length)) return undefined;
  // The innermost function that has the fault is the one to repair.
  const isReportedBy = (inner: FunctionNode): boolean =>
    inner !== fn &&
    (deadFlagsIn(inner).length > 0 ||
      ((!isOnHit || handedOut.single.fillers.has(inner)) &&
        repeatedSetUpsIn(inner).some((each) => !each.isUnproven && each.event.node === event.node)));
  const found = { ...setUp, harm, run, site };
  if (isOnHit) return isOnEveryHit(event, handedOut.returns, trace) && !frames.some(isReportedBy) ? found : undefined;

  const place = setUp.entry?.receiver?.kind === 'instance' ? setUp.entry.receiver.place : undefined;
  const isEachEntry = !!place && setsUpEntries(place.node) && !trace.all('match').length;
  const isPickedOtherwise =
    !!place &&
    !isEachEntry &&
    chainOf(place).some(({ key }) => key && key.kind !== 'literal') &&
    !run.found.has(single!);
  if (isPickedOtherwise || comesWithEnd(setUp, trace)) return undefined;
  const guards = guardsAgainst(event, harm === 'reset' && !(setUp.initialiser && isUsedAfter(setUp, run)), trace);
  if (!guards.every((guard) => isOwnFlag(guard, trace)) || frames.some(isReportedBy)) return undefined;
  const lookUp = fn && single?.fillers.has(fn) && !guards.length ? run.found.get(single) : undefined;
  const repetition = lookUp
    ? { way: [], at: lookUp.node, label: 'only the first call makes the object' }
    : repetitionIn(setUp, harm, run, site, guards.length > 0);
  // `startRound() { score.use([]); return score; }` may well mean to begin again.
  const mayBeMeant = harm === 'reset' && !setUp.initialiser && !!fn && starters.has(nameOf(fn));
  if (repetition)
    return isAskedFor(setUp, repetition, run) || isStoppedInBetween(setUp, run, repetition, site)
      ? undefined
      : { ...found, repetition, isUnproven: mayBeMeant };
  // Each instance of a class repeats what its constructor does.
  const isInConstructor = !!fn && routineOf(fn).role === 'constructor' && !!setUp.initialiser && !!single;
  return isInConstructor &&
    !guards.length &&
    !run.dependenceOf([setUp.entry?.receiver]).isPerInstance &&
    !contains(fn, single.origin) &&
    !bodyOf(fn).results.length &&
    nameOf(fn)
    ? { ...found, isUnproven: true }
    : undefined;
}

/** The set-up that a function, or a statement at the top of a module, repeats. */
function repeatedSetUpsBy(code: Code): RepeatedSetUp[] {
  const run = new SecondRun(code);
  return (run.trace.isComplete ? run.trace.events : []).flatMap((event) => {
    const step = stepBy(event, run.trace);
    return (step && judge(setUpBy(step, run), run)) ?? [];
  });
}

const repeatedSetUpsIn = perSession(
  (code: Code): RepeatedSetUp[] => (!isFunction(code) || isCandidate(code) ? repeatedSetUpsBy(code) : []),
  [],
);

/** The function, field or statement that a node lies in. */
const codeAround = (node: ts.Node): Code =>
  enclosingFunction(node) ??
  (ts.findAncestor(node, (outer) => ts.isPropertyDeclaration(outer) || ts.isSourceFile(outer.parent)) as Code);

/** Whether a caller on the way is an accessor, or names the object, and has the same finding. */
function isReportedByCaller({ event, repetition, run }: RepeatedSetUp): boolean {
  const callers = repetition?.way.length ? [...repetition.way, repetition.at].map(codeAround) : [];
  return callers.some(
    (code) =>
      code !== run.code && repeatedSetUpsIn(code).some((each) => each.event.node === event.node && !each.isUnproven),
  );
}

export function repeatedSetUpsInFile(file: ts.SourceFile): RepeatedSetUp[] {
  const codes = new Set([...functionsIn(file), ...setUpCallsIn(file).map(codeAround)]);
  return [...codes].flatMap(repeatedSetUpsIn).filter((each) => !isReportedByCaller(each));
}
