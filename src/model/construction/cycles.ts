import { perSession } from '../../project/session.js';
import * as ts from '../../project/typescript.js';
import type { ClassInfo } from '../classes/class-info.js';
import { classOf } from '../classes/classes.js';
import { valuesStoredIn } from '../slots/contents.js';
import { accessOf } from '../syntax/names.js';
import { isNullish, isSmall } from '../syntax/nodes.js';
import { type Context, type EventOf, framesOf, type Trace, wayTo } from '../trace/events.js';
import type { Guard } from '../trace/flow.js';
import { classOfInstance, isImported } from '../trace/identify.js';
import type { TraceOptions } from '../trace/tracer.js';
import { traceConstruction } from '../trace/traces.js';
import { mentions, sourcesOf, type Value } from '../trace/values.js';
import { throughAlias } from '../types/likely-class.js';
import { asksOtherFile, mayComeBack } from './cycle-sieve.js';
import { isSameTest } from './repeated-tests.js';

const followingSingletons: TraceOptions = { helpers: isSmall, imports: true, constructs: () => true };

const followingNew: TraceOptions = {
  helpers: isSmall,
  // Another file's class leads back only where a base hands over to its subclass.
  constructs: ({ maker, node }) => !isImported(maker!) || !!ts.findAncestor(node, ts.isReturnStatement),
};

export interface Cycle {
  /** The `new` that is reached again and again. */
  creation: EventOf<'new'>;
  /** The step of the class's own code that leads there. */
  start: ts.Node | undefined;
  /** `slot`: a get-or-create finds its slot still empty each time round. `subclass`: its `super()` comes back. */
  through: 'slot' | 'subclass' | 'itself';
}

function hasLikeArguments({ value: first }: EventOf<'new'>, { value: second }: EventOf<'new'>): boolean {
  return first.parts.every((one, index) => {
    const other = second.parts[index];
    return one.id === other?.id || (one.kind === other?.kind && one.kind !== 'literal');
  });
}

/** Whether something that the way to `first` has tested may have changed by the time of `second`. */
function isDisturbed(first: EventOf<'new'>, second: EventOf<'new'>, again: Guard[], trace: Trace): boolean {
  const retested = new Set(again.flatMap(({ value }) => [...sourcesOf(value)]));
  const tested = first.guards.flatMap(({ value }) => [...sourcesOf(value)].filter(({ kind }) => kind !== 'literal'));
  const watched = new Set(tested.map(({ id }) => id));
  return trace.events.slice(0, second.order).some((event) => {
    if (event.kind === 'write') {
      const { key, object } = event.place;
      return !!key && !!object && event.how !== 'assign' && watched.has(object.id);
    }
    if (event.kind !== 'call' || event.followed || event.global || event.order < first.order) return false;
    if (event.result && retested.has(event.result)) return false;
    return [event.receiver, ...event.args].some((value) => value && value.kind !== 'class' && watched.has(value.id));
  });
}

/** `if (!Auth.instance)`, where only a `new` that has not returned yet can fill the slot. */
function findsSlotEmpty(guard: Guard, second: EventOf<'new'>, trace: Trace): boolean {
  const isOperation = (part: Value): boolean => part.kind === 'computed' && !part.call;
  const [subject, ...others] = [...sourcesOf(guard.value, isOperation)].filter(
    (part) => !isOperation(part) && part.kind !== 'literal',
  );
  const place = subject?.kind === 'stored' && !others.length ? subject.place : undefined;
  if (!place?.slot || place.key) return false;
  const underWay = new Set<ts.Node>([...framesOf(second).map(({ site }) => site), second.node]);
  const isOfSlot = (value: ts.Expression): boolean => {
    const owner = accessOf((value.parent as ts.BinaryExpression).left)?.object;
    return !owner || place.object?.kind !== 'class' || (classOf(owner) ?? place.object.cls) === place.object.cls;
  };
  const values = valuesStoredIn(place).filter((value) => !isNullish(value) && isOfSlot(value));
  const isWritten = trace.all('write').some((write) => write.order < second.order && write.place.slot === place.slot);
  return !isWritten && values.length > 0 && values.every((value) => underWay.has(throughAlias(value)));
}

/** Whether `second` is `first` come round again, with nothing changed that could stop a third. */
function repeats(first: EventOf<'new'>, second: EventOf<'new'>, trace: Trace): boolean {
  if (second.node !== first.node || second.value.maker?.id !== first.value.maker?.id) return false;
  const isInside = framesOf(second).some(({ site, caller }) => site === first.node && caller === first.frame);
  if (!isInside || !hasLikeArguments(first, second)) return false;
  const again = second.guards.filter((guard) => guard.exit !== 'throw' && !first.guards.includes(guard));
  // A constructor that picks a subclass is taken to ask about its arguments, and not to use them up.
  const isPick = !!classOfInstance(first.value)?.baseExpression && !!ts.findAncestor(first.node, ts.isReturnStatement);
  const isRepeated = (guard: Guard): boolean => isPick && first.guards.some((earlier) => isSameTest(earlier, guard));
  return (
    again.every((guard) => isRepeated(guard) || findsSlotEmpty(guard, second, trace)) &&
    !isDisturbed(first, second, again, trace)
  );
}

function cycleAt(creation: EventOf<'new'>, cls: ClassInfo): Cycle {
  const frames = framesOf(creation);
  // A step that only goes up to a base's constructor is not this class's doing.
  const start = wayTo(creation).find((_, index) => frames[index]!.home === cls && !frames[index + 1]?.level);
  const isSlot = (part: Value): boolean => part.kind === 'stored' && !!part.place.slot;
  const testsSlot = creation.guards.some(({ value }) => mentions(value, isSlot));
  if (testsSlot && !creation.frame.level) return { creation, start, through: 'slot' };
  const made = classOfInstance(creation.value);
  return { creation, start, through: made !== cls && made?.baseExpression ? 'subclass' : 'itself' };
}

const runsAtOnce = ({ pause, catcher }: Context): boolean => !pause && !catcher;
const isOutermost = (event: Context): boolean => !framesOf(event).some(({ site }) => ts.isNewExpression(site));

/** The ways in which `new cls(…)` starts itself again without end. */
export const cyclesOf = perSession((cls: ClassInfo): Cycle[] => {
  if (!mayComeBack(cls) && !asksOtherFile(cls)) return [];
  const trace = traceConstruction(cls, asksOtherFile(cls) ? followingSingletons : followingNew);
  const hasKnownMaker = ({ value }: EventOf<'new'>): boolean =>
    value.role === 'building' || value.maker?.kind !== 'computed';
  const creations = trace.all('new').filter(runsAtOnce).filter(hasKnownMaker);
  return creations.filter(isOutermost).flatMap((first) => {
    const second = creations.find((other) => other.order > first.order && repeats(first, other, trace));
    const isOwnCycle = second && framesOf(second).some(({ level, caller }) => caller && level === cls);
    return isOwnCycle ? [cycleAt(first, cls)] : [];
  });
}, []);
