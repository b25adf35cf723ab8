import { type GetOrCreate } from '../../src/model/caches/cache.js';
import { constructionOnHit, keysOn } from '../../src/model/caches/get-or-create.js';
import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { baseOf, fieldOf } from '../../src/model/classes/lineage.js';
import type { Member } from '../../src/model/classes/members.js';
import { globalDoes } from '../../src/model/platform/calls.js';
import { isCode } from '../../src/model/state/fields.js';
import { isMarkedReadonly } from '../../src/model/syntax/annotations.js';
import { isPrivateKey, shown } from '../../src/model/syntax/names.js';
import { type Event, type EventOf, lastStepIn, levelOf, type Trace, wayTo } from '../../src/model/trace/events.js';
import { builtInOf } from '../../src/model/trace/identify.js';
import { isCached, mentions, parametersIn, type Value } from '../../src/model/trace/values.js';
import * as ts from '../../src/project/typescript.js';
import { isStateGuard, isWriteOn, type SetUp, setUpIn } from './repeated-set-up.js';

/** A step of a subclass's construction that runs again on the instance which its base's constructor gave back. */
export interface RepeatedStep {
  /** `private`: a `#private` member is added a second time, which throws. */
  kind: SetUp['kind'] | 'private';
  subject: string;
  site: ts.Node;
  event?: Event;
}

/** Whether writing a value again changes nothing. */
function isHarmless({ value, node }: EventOf<'write'>, keys: readonly Value[]): boolean {
  if (isCode(value)) return true;
  if (value.kind === 'literal') return isMarkedReadonly(node);
  return mentions(value, isCached) || (value.kind === 'argument' && parametersIn(keys).has(value.parameter));
}

function isPresentTime(value: Value): boolean {
  if (value.kind === 'computed') return globalDoes(value.call?.global, 'readsClock');
  return builtInOf(value) === 'Date' && !value.parts.length;
}

function resetsField(write: EventOf<'write'>, cls: ClassInfo, keys: readonly Value[]): boolean {
  const { node, place, how, value } = write;
  // A declaration that erases the base's own field does so on the first `new` too, and is another rule's.
  const isClobber = ts.isPropertyDeclaration(node) && !node.initializer && !!fieldOf(baseOf(cls)!, place.name!);
  const notesTimeOfUse = how === 'assign' && isPresentTime(value);
  return !isClobber && !notesTimeOfUse && !isHarmless(write, keys);
}

function stepIn(
  event: Event,
  cls: ClassInfo,
  trace: Trace,
  cache: GetOrCreate,
): Pick<RepeatedStep, 'kind' | 'subject'> | undefined {
  const keys = keysOn(trace, cache);
  const write = isWriteOn(event, cache.cached) && event.place.name !== undefined ? event : undefined;
  const subject = `\`${shown(write?.place.name ?? '')}\``;
  if (write?.how === 'field' && isPrivateKey(write.place.name!)) return { kind: 'private', subject };
  if (event.guards.some(isStateGuard)) return undefined;
  const setsOwnField = write && event.frame.level === cls && (write.how === 'field' || write.how === 'assign');
  if (!setsOwnField) return setUpIn(event, trace, cache.cached, keys);
  return resetsField(write, cls, keys) ? { kind: 'reset', subject } : undefined;
}

/** A `#private` method throws as a field does, and is named only where no field is. */
function privateMethodOf({ members }: ClassInfo): Member | undefined {
  const hidden = members.filter(({ key }) => isPrivateKey(key));
  return hidden.some(({ kind }) => kind === 'field') ? undefined : hidden.find(({ isStatic }) => !isStatic);
}

/** What `new cls()` does again when the get-or-create in a base's constructor finds the instance. */
export function* repeatedStepsOf(cls: ClassInfo, cache: GetOrCreate, file: ts.SourceFile): Generator<RepeatedStep> {
  const trace = constructionOnHit(cls, cache);
  const givesCached = ({ value, frame }: EventOf<'return'>): boolean =>
    frame.level === cache.routine.cls && mentions(value, isCached);
  if (!trace.all('return').some(givesCached)) return;
  for (const event of trace.events) {
    const level = levelOf(event);
    const step = level?.level === cls && !event.pause && stepIn(event, cls, trace, cache);
    if (!step) continue;
    const at = (event.frame === level ? lastStepIn(file, event) : wayTo(event)[0]) ?? cls.node;
    yield { ...step, event, site: at.getSourceFile() === file ? at : cls.application! };
  }
  const method = privateMethodOf(cls);
  if (method?.node.getSourceFile() === file)
    yield { kind: 'private', subject: `\`${shown(method.key)}\``, site: method.node };
}
