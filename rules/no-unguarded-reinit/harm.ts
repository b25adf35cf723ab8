import { fieldOf } from '../../src/model/classes/lineage.js';
import { forEachHelperCall, isInternal, routineOf, variableOf } from '../../src/model/classes/routines.js';
import { keysWrittenIn } from '../../src/model/modules/containers.js';
import { namesThat, storingMethods } from '../../src/model/platform/calls.js';
import { mentionsOf } from '../../src/model/slots/mentions.js';
import { accessOf, accessOn, methodCallOn, shown } from '../../src/model/syntax/names.js';
import {
  assignmentTo,
  contains,
  enclosingFunction,
  type FunctionNode,
  isCallee,
  isFunction,
  isNullish,
  parametersOf,
  userOf,
} from '../../src/model/syntax/nodes.js';
import { bodyOf } from '../../src/model/syntax/outline.js';
import { accessesNamed, type Binding, isExported, referencesTo } from '../../src/model/syntax/scope.js';
import { type EventOf, framesOf, wayTo } from '../../src/model/trace/events.js';
import { classOfInstance } from '../../src/model/trace/identify.js';
import { settled } from '../../src/model/trace/promises.js';
import { resolved } from '../../src/model/trace/traces.js';
import {
  chainOf,
  isCached,
  isNothing,
  mentions,
  parametersIn,
  placeOf,
  TRUE,
  type Value,
} from '../../src/model/trace/values.js';
import * as ts from '../../src/project/typescript.js';
import { isCommand } from './set-up-calls.js';
import { namesIn } from './conditions.js';
import { asksForSetUp, commands, initialisers, openers, starters, wipers } from './names.js';
import { readsState } from './guards.js';
import type { SecondRun } from './second-run.js';
import { type Single, singleOf } from './singles.js';
import { callsTo, handleOf, isBlank, isLasting, ownerOf, type Step, stops } from './steps.js';

// Whether a step is set-up, which a second run gets wrong, or a command, which is meant to run each time.

/** A step, with the object that it is about and the call that asks that object for it. */
export interface SetUp extends Step {
  single: Single | undefined;
  /** The `tracker.init()` or `wire(bus)` that leads to the step. */
  entry: EventOf<'call'> | undefined;
  /** The outermost call on the way whose name says that it initialises. */
  initialiser: EventOf<'call'> | undefined;
  /** The one of those two that asks for the set-up or, with neither, a plain `connect()`. */
  request: EventOf<'call'> | undefined;
}

export type Harm = 'reset' | 'overwrite' | 'listener' | 'entry' | 'resource' | 'opaque';

export function setUpBy(step: Step, run: SecondRun): SetUp {
  const { event, target } = step;
  const calls = [...callsTo(event, run.trace), ...(step.kind === 'opaque' ? [event as EventOf<'call'>] : [])];
  const singleIn = ({ receiver, args }: EventOf<'call'>): Single | undefined =>
    singleOf(receiver) ?? args.map(singleOf).find(Boolean);
  const entry = calls.find(singleIn);
  const place = target && placeOf(target);
  const own = singleOf(target) ?? singleOf(place && ownerOf(place));
  const initialiser = calls.find(({ name }) => initialisers.has(name));
  const request = initialiser ?? entry ?? calls.find(({ name }) => openers.has(name));
  return { ...step, single: entry ? singleIn(entry) : own, entry, initialiser, request };
}

const changing = namesThat('removes', 'rearranges');

/** `x = …`, `x++`, `x.push(…)` or `x[key] = …`. */
function changesAt(mention: ts.Node): boolean {
  const user = userOf(mention);
  if (ts.isPostfixUnaryExpression(user) || (ts.isPrefixUnaryExpression(user) && /^(\+\+|--)/.test(user.getText())))
    return true;
  const method = methodCallOn(mention)?.name;
  if (method) return storingMethods.has(method) || changing.has(method);
  const access = accessOn(mention);
  return !!assignmentTo(mention) || (!!access && changesAt(access.node));
}

/** Whether other code changes what a step writes, so that writing it again loses something. */
function isLive({ place, event }: Step, run: SecondRun, inItsFunction = false): boolean {
  const field = chainOf(place!).find(({ object }) => singleOf(object)) ?? place!;
  if (field.key) return false;
  const files = new Set([event.node.getSourceFile(), run.code.getSourceFile()]);
  const found = field.variable
    ? mentionsOf(field)
    : [...files].flatMap((file) => accessesNamed(file, shown(field.name!)));
  return found.some((mention) => {
    const fn = enclosingFunction(mention);
    const isFirstValue =
      !!assignmentTo(mention) &&
      ((!!fn && routineOf(fn).role === 'constructor') || isNullish(assignmentTo(mention)!.right));
    return (inItsFunction ? !assignmentTo(mention) : fn !== event.frame.node) && !isFirstValue && changesAt(mention);
  });
}

/** Whether a method gives a field its first value, so that the object is of no use before it. */
function isFirstToSet({ single, place }: SetUp): boolean {
  const name = place!.name ?? '';
  if (singleOf(place!.object) !== single) return false;
  if (single?.literal) return !keysWrittenIn(single.literal).includes(name);
  return !!single?.cls && !fieldOf(single.cls, name)?.value;
}

/** Whether the run goes on to work with what it has just set up, or hands it out. */
export function isUsedAfter({ event, single, entry, initialiser }: SetUp, { trace }: SecondRun): boolean {
  const start = entry ?? initialiser;
  const file = event.node.getSourceFile();
  const isLater = ({ order, frame, node }: EventOf<'call'>): boolean =>
    order > event.order && frame === start?.frame && node !== start.node;
  const uses = (call: EventOf<'call'>): boolean =>
    single
      ? singleOf(call.receiver) === single
      : call.callee.kind === 'function' && call.callee.node.getSourceFile() === file;
  const isChanged = trace
    .all('write')
    .some(
      ({ order, frame, place }) =>
        order > event.order &&
        frame === start?.frame &&
        !!place.slot &&
        place.holder?.id === (event as EventOf<'write'>).place.id,
    );
  return (
    isChanged ||
    trace.all('call').some((call) => isLater(call) && uses(call)) ||
    (!!single && mentions(trace.result, (part) => singleOf(part) === single))
  );
}

/** `tracker.init(key); tracker.track(name)`: one more item goes into the list that has just been emptied. */
const isAddedTo = ({ event, values, request }: SetUp, { trace }: SecondRun): boolean =>
  trace
    .all('write')
    .some(
      (write) =>
        write.order > event.order &&
        write.place.object?.id === values[0]!.id &&
        !write.guards.length &&
        !wayTo(write).includes(request!.node),
    );

/** `lexer.init(); lexer.feed(text); return lexer.tokens`: the state serves this one call, and nothing else looks at it. */
function isScratch({ entry, request, event, values, place }: SetUp, run: SecondRun): boolean {
  const { trace, fn } = run;
  // `configure({ limit: 3 })` has settings to give, and wipes only in passing.
  const isGivenSettings = !!request?.args.length && !run.dependenceOf(request.args).isPerCall;
  // `batch.start(); batch.add(row); batch.commit()`
  const later = trace
    .all('call')
    .filter(({ order, frame, receiver }) => order > event.order && !frame.caller && singleOf(receiver));
  const isConsumed = new Set(later.map(({ name }) => name)).size > 1 && !later.at(-1)!.args.length;
  if (!fn || !(bodyOf(fn).results.length || isConsumed) || singleOf(trace.result) || isGivenSettings) return false;
  const isFed = trace.events.some(
    (each) =>
      each.order > event.order &&
      each.kind === 'call' &&
      singleOf(each.receiver) &&
      run.dependenceOf(each.args).isPerCall,
  );
  const givesIt = mentions(trace.result, (part) => part.kind === 'fresh' && part.id === values[0]!.id);
  if (!isFed && !isConsumed && !givesIt && !(singleOf(trace.self) && fn.parameters.length)) return false;
  const { variable } = (entry?.receiver && placeOf(entry.receiver)) ?? {};
  if (
    variable &&
    ts.isVariableDeclaration(variable.declaration!) &&
    referencesTo(variable).every((use) => contains(fn, use))
  )
    return true;
  const reached = new Set(trace.events.map(({ frame }) => frame.node).filter(isFunction));
  for (const each of reached) forEachHelperCall(each, (_, helper) => reached.add(helper));
  const isOfThisCall = (mention: ts.Node): boolean =>
    !!ts.findAncestor(
      mention,
      (outer) => isFunction(outer) && (reached.has(outer) || routineOf(outer).role === 'constructor'),
    );
  return mentionsOf(place!).every(isOfThisCall);
}

/** `update(true)`, for `update(force)`: a caller on the way asks for the set-up to be done anew. */
const isForced = (event: Step['event']): boolean =>
  framesOf(event).some(
    ({ node, args }) =>
      isFunction(node) &&
      parametersOf(node).some(({ name }, at) => args?.[at] === TRUE && asksForSetUp(name.getText())),
  );

function harmOfWrite(setUp: SetUp, run: SecondRun): Harm | undefined {
  const { event, single, entry, initialiser, values, place } = setUp;
  const call = initialiser ?? entry;
  const [own, ...names] = run.namesOnWayTo(event);
  // `constructor() { Registry.items = []; }`
  const isInConstructor = !call && !!run.fn && routineOf(run.fn).role === 'constructor' && !event.frame.caller;
  if (isInConstructor)
    return values[0]!.kind !== 'literal' &&
      isBlank(values[0]!) &&
      !values[0]!.parts.length &&
      !!(place!.variable ?? isLasting(place!.object)) &&
      isLive(setUp, run, true)
      ? 'reset'
      : undefined;
  if (!call || [own, ...names].some((name) => wipers.has(name)) || (starters.has(own) && !isUsedAfter(setUp, run)))
    return undefined;
  if (!(place!.variable ?? isLasting(place!.object)) || values[0] === TRUE) return undefined;
  if (initialiser !== entry && isForced(event)) return undefined;
  if (!initialiser && values[0]!.kind === 'literal' && !isBlank(values[0]!)) return undefined;
  if (
    run.dependenceOf(values).isPerCall ||
    (!initialiser && values.some(isNothing)) ||
    !isLive(setUp, run) ||
    isScratch(setUp, run)
  )
    return undefined;
  // `match.setup(seconds)` begins anew with what it is given. A constructor or an accessor is not there to do that.
  if (run.dependenceOf(call.args).isPerCall) {
    const isBystander = (!!run.fn && routineOf(run.fn).role === 'constructor') || singleOf(run.trace.result) === single;
    const isOnTheWay =
      !starters.has(own) &&
      !commands.has(own) &&
      run.trace.result.kind === 'literal' &&
      isUsedAfter(setUp, run) &&
      isAddedTo(setUp, run);
    return initialiser && single && isBlank(values[0]!) && (isBystander || isOnTheWay) ? 'reset' : undefined;
  }
  const isAllItDoes =
    own === undefined &&
    run.trace.events.every(({ kind, frame, node }) => frame.caller || kind !== 'call' || node === call.node);
  if (initialiser && single && !isAllItDoes) return 'reset';
  const looksLikeSetUp =
    !!initialiser ||
    isFirstToSet(setUp) ||
    (starters.has(call.name) && (call.name !== 'load' || isBlank(values[0]!))) ||
    (!!single && singleOf(run.trace.result) === single);
  return looksLikeSetUp &&
    (isUsedAfter(setUp, run) || (!!single && !!run.fn && routineOf(run.fn).role === 'constructor'))
    ? 'reset'
    : undefined;
}

const givesNothing = ({ result, followed }: EventOf<'call'>): boolean =>
  !followed || !result || isNothing(settled(result)) || !!singleOf(settled(result));

/** What a step does wrong if its function runs again, where that function is no accessor. */
export function harmInCaller(setUp: SetUp, run: SecondRun): Harm | undefined {
  const { kind, event, target, values, entry, initialiser } = setUp;
  if (kind === 'write') return harmOfWrite(setUp, run);
  // `reconnect()` opens another because the last has gone.
  if (kind !== 'callback' && kind !== 'timer' && run.namesOnWayTo(event).some((name) => wipers.has(name)))
    return undefined;
  if (kind === 'timeout')
    return initialiser && singleOf(handleOf(setUp, run.trace)?.place.object) ? 'listener' : undefined;
  if (isQueued(setUp)) return undefined;
  if (
    kind !== 'timer' &&
    !(setUp.place?.variable ?? (event.kind === 'write' ? event.place.variable : undefined) ?? isLasting(target))
  )
    return undefined;
  const isSame = (parts: typeof values): boolean => !run.dependenceOf(parts).isPerCall;
  const call = setUp.request;
  const isSameCall =
    !!call &&
    (isCommand(call.node) || (openers.has(call.name) && givesNothing(call))) &&
    isSame([...call.args, ...(call.receiver ? [call.receiver] : [])]);
  // `source.connect(filter.input)`, for a `filter` that this call has made.
  const isOwn = ({ owner }: Binding): boolean => !!owner && owner === run.fn;
  const linksOwn =
    !!call &&
    !!(call.node as ts.CallExpression).arguments?.some(
      (each) => !!accessOf(each) && namesIn(each).variables.some(isOwn),
    );
  const isStart = isSameCall && !linksOwn && (!!initialiser || starters.has(call.name));
  if (kind === 'opaque') return isSameCall ? 'opaque' : undefined;
  const isConstructor = !!run.fn && routineOf(run.fn).role === 'constructor';
  if (kind === 'entry' && isConstructor && isSameCall && isSame(values) && isPlugIn(values[0])) return 'entry';
  if (kind === 'entry')
    return isStart &&
      isSame(values) &&
      (!!initialiser || !call.args.length || /^\W*(connect|open|seed|register|load)/.test(call.name!)) &&
      addsToOwn(setUp)
      ? 'entry'
      : undefined;
  if (kind === 'resource') return call && (isStart || (isSameCall && !!setUp.place)) ? 'resource' : undefined;
  const losesHandle = kind === 'timer' && !!entry && !!singleOf(handleOf(setUp, run.trace)?.place.object);
  const isCallersOwn = values.some((value) => value.kind === 'argument' || parametersIn([value]).size > 0);
  const isRepeated =
    isSame([...values, ...(target ? [target] : [])]) ||
    losesHandle ||
    (!!initialiser && !!entry && !isCallersOwn && isSame(target ? [target] : []));
  // `api.interceptors.request.use(…); return api`
  const root =
    target && (placeOf(target) ? chainOf(placeOf(target)!).flatMap(({ object }) => object ?? []) : []).concat(target);
  const isHandedOut =
    !!root?.some(({ id }) => id === run.trace.result.id) &&
    event.kind === 'call' &&
    event.name === 'use' &&
    !values.some(({ kind: given }) => given === 'argument');
  return isRepeated || isHandedOut || (isSameCall && !!entry && !event.frame.closure) ? 'listener' : undefined;
}

/** `new ConsoleSink()`, which is there for its methods. */
const isPlugIn = (value: Value | undefined): boolean =>
  value?.kind === 'instance' && !!classOfInstance(value)?.members.some(({ kind }) => kind === 'method');

/** Whether a list is worked off, as `jobs.shift()` or `jobs.splice(0)` do, so that what is added does not stay. */
function isQueued({ event }: Step): boolean {
  const list = event.kind === 'write' && event.how === 'add' ? event.place.holder : undefined;
  const drains = (mention: ts.Node): boolean => {
    const method = methodCallOn(mention);
    return (
      !!method &&
      (/^(shift|pop)$/.test(method.name) || (method.name === 'splice' && method.call.arguments[0]?.getText() === '0'))
    );
  };
  return !!list && !list.key && mentionsOf(list).some(drains);
}

/** `this.routes.push(home)`, or a count or a list outside that a connection is added to. A log of text is neither. */
function addsToOwn({ event, values: [value] }: SetUp): boolean {
  if (event.kind !== 'write') return false;
  return event.how === 'add' ? !!ownerOf(event.place) || value!.kind === 'fresh' : !ownerOf(event.place);
}

/** An object brings a part of its own up to date, which it happens to make on first use. */
function isOwnersUpdate({ entry }: SetUp, harm: Harm, run: SecondRun): boolean {
  const place = placeOf(run.handedOut!.returns[0]!.value);
  if (!place || chainOf(place).at(-1)!.object !== run.trace.self || run.trace.self.kind !== 'instance') return false;
  if (harm === 'overwrite') return isInternal(run.fn!);
  return !place.key && !!entry?.args.some((value) => readsState(value) && !isCached(value));
}

function harmOfWriteOnHit(setUp: SetUp, run: SecondRun): Harm | undefined {
  const {
    place,
    event,
    values: [value],
  } = setUp;
  const { single } = run.handedOut!;
  const onObject = place!.variable ? !!setUp.entry : chainOf(place!).some(({ object }) => singleOf(object) === single);
  if (!onObject) return undefined;
  if ([...parametersIn([value!])].some((parameter) => !run.keys.has(parameter)))
    return singleOf(place!.object) === single && single.cls ? 'overwrite' : setUp.initialiser && 'overwrite';
  // `Object.assign(config, DEFAULTS)`
  if (event.kind === 'write' && event.how === 'merge')
    return isLasting(value) || value!.kind === 'instance' ? 'reset' : undefined;
  const isPlain = !!single.cls && singleOf(place!.object) === single && isBlank(resolved(value!));
  const isFlag = value!.kind === 'literal' && typeof value!.value === 'boolean';
  // `bucket.init(this.limit)`, where `this` also keeps the buckets.
  const isOwnersSetting = !!setUp.initialiser && placeOf(value!)?.object === run.trace.self;
  const isSame = isOwnersSetting || !run.dependenceOf([value]).isPerCall;
  return isPlain || (!isFlag && isSame && isLive(setUp, run)) ? 'reset' : undefined;
}

/** A helper that only the functions of its module call, so that each can borrow one scratch object. */
function lendsToItsModule(fn: FunctionNode): boolean {
  const variable = variableOf(fn);
  const isCallInFunction = (use: ts.Node): boolean => isCallee(use) && !!enclosingFunction(use);
  return !!variable && !isExported(variable) && referencesTo(variable).every(isCallInFunction);
}

/** What a step does wrong in a function that makes an object on first use, and hands it out. */
export function harmOnHit(setUp: SetUp, run: SecondRun): Harm | undefined {
  const { kind, event, values, entry, initialiser } = setUp;
  const isSame = !run.dependenceOf(values).isPerCall;
  const isOnIt = setUp.single === run.handedOut!.single;
  if (isQueued(setUp)) return undefined;
  // `room.join(socket)` listens to each caller's own object.
  if (kind === 'callback' && !initialiser && entry && run.dependenceOf([setUp.target]).isPerCall) return undefined;
  if (kind === 'callback') return event.kind === 'call' || (isOnIt && (isSame || !!entry)) ? 'listener' : undefined;
  if (kind === 'timer' || kind === 'timeout') return 'listener';
  if (kind === 'opaque' || kind === 'resource') return isOnIt ? kind : undefined;
  if (kind === 'entry')
    return isOnIt &&
      isSame &&
      addsToOwn(setUp) &&
      (!!initialiser ||
        starters.has(entry?.name) ||
        (event.kind === 'write' && event.how === 'add' && !!ownerOf(event.place)))
      ? 'entry'
      : undefined;
  const harm = harmOfWriteOnHit(setUp, run);
  const [name] = run.namesOnWayTo(event);
  const isConstructor = routineOf(run.fn!).role === 'constructor';
  if (!harm || isOwnersUpdate(setUp, harm, run) || (!isConstructor && wipers.has(name))) return undefined;
  if (wipers.has(entry?.name) && lendsToItsModule(run.fn!)) return undefined;
  // A hit that marks the object as no longer idle.
  if (values.some(isNothing) && !entry) return undefined;
  const isRefilled = run.trace
    .all('write')
    .some(({ how, value }) => how !== 'assign' && run.dependenceOf([value]).isPerCall && how === 'add');
  const writesNewValue =
    harm === 'overwrite' ||
    (values[0]!.kind === 'literal' && !!values[0]!.value) ||
    isRefilled ||
    run.trace.all('write').some(({ place, value }) => singleOf(place.object) && run.dependenceOf([value]).isPerCall);
  const isAskedFor =
    (!isConstructor && commands.has(name) && !initialisers.has(name)) || run.trace.all('call').some(stops);
  return writesNewValue && isAskedFor ? undefined : harm;
}
