import { type ClassInfo, subclassesIn } from '../model/classes/classes.js';
import { mayDispatchEarly } from '../model/classes/dispatch.js';
import { findMember, lineageOf } from '../model/classes/lineage.js';
import { isPrivateKey, nameOf, shown } from '../model/syntax/names.js';
import { userOf } from '../model/syntax/nodes.js';
import {
  type Event,
  type EventOf,
  type Frame,
  framesOf,
  lastStepIn,
  levelOf,
  type Trace,
  wayTo,
  writesOn,
} from '../model/trace/events.js';
import { valueOfDefinition } from '../model/trace/identify.js';
import { constructionOf } from '../model/trace/traces.js';
import {
  alternatives,
  fieldHolding,
  isNothing,
  mentions,
  placeOf,
  sourcesOf,
  type Value,
} from '../model/trace/values.js';
import * as ts from '../project/typescript.js';
import { defineRule, onePerNode, type Report } from './contract.js';

type Access = EventOf<'read' | 'write'>;
type Fault = { messageId: 'read' | 'private' | 'erased'; owner: ClassInfo; cause: ts.Node };

const depthOf = (cls: ClassInfo): number => lineageOf(cls).depth;
const classRunning = (event: Event): ClassInfo => levelOf(event)!.level!;

/** Whether it is a built-in base, such as `Set`, that has made the call which leads to an event. */
function isUnderBuiltIn(event: Event): boolean {
  const call = framesOf(event).find(({ caller }) => caller === levelOf(event))?.site;
  return !!call && ts.isCallExpression(call) && call.expression.kind === ts.SyntaxKind.SuperKeyword;
}

/** The depth of the class whose constructor is running. */
const stageOf = (event: Event): number => depthOf(classRunning(event)) - Number(isUnderBuiltIn(event));

/** The frames of subclasses' methods that a base's constructor has reached. */
function overridesOn(event: Event): Frame[] {
  const frames = framesOf(event);
  const running = levelOf(event)!;
  return frames.slice(frames.indexOf(running) + 1).filter(({ home }) => home && depthOf(home) > stageOf(event));
}

/** Whether this read is a test of the field, or comes after one: the code then allows for its being unset. */
function isTested(read: Access, trace: Trace): boolean {
  const tests = trace.all('test').filter((test) => levelOf(test) === levelOf(read));
  return tests.some(({ value, order }) =>
    alternatives(value).some((option) => {
      const place = placeOf(option);
      return place === read.place || (place?.id === read.place.id && order < read.order);
    }),
  );
}

/** `other || this.flag`, where the flag starts as `false`, which `undefined` stands in for. */
function isFalsyAnyway({ node }: Access, { value }: EventOf<'write'>): boolean {
  const user = userOf(node);
  return (
    value.kind === 'literal' &&
    value.value === false &&
    ts.isBinaryExpression(user) &&
    /^(&&|\|\|)$/.test(user.operatorToken.getText())
  );
}

/** `this.kind === 'root'`, where the field is going to hold some other literal. */
function isUnequalAnyway({ node }: Access, { value }: EventOf<'write'>): boolean {
  const { parent } = node;
  if (value.kind !== 'literal' || !ts.isBinaryExpression(parent) || !/^[=!]==$/.test(parent.operatorToken.getText()))
    return false;
  const other = valueOfDefinition(parent.left === node ? parent.right : parent.left);
  return other?.kind === 'literal' && other.value !== value.value;
}

function isChangeCheck({ node }: Access): boolean {
  const { parent } = node;
  if (!ts.isBinaryExpression(parent) || !/^[=!]==?$/.test(parent.operatorToken.getText())) return false;
  return !ts.isLiteralExpression(parent.left === node ? parent.right : parent.left);
}

function faultOfRead(read: EventOf<'read'>, trace: Trace): Fault | undefined {
  if (read.value.kind !== 'literal' || !read.value.vacancy || isTested(read, trace) || isChangeCheck(read))
    return undefined;
  const depth = stageOf(read);
  const writes = writesOn(trace).filter(
    ({ place, pause, value }) => place.id === read.place.id && !pause && !isNothing(value),
  );
  const isBases = (write: Event): boolean => stageOf(write) <= depth;
  // An assignment that the override has made already, and makes again, is the field's own upkeep.
  const write = writes.find(
    (each) => !isBases(each) && !writes.some((other) => other.node === each.node && isBases(other)),
  );
  const isSetByBase = writes.some((each) => isBases(each) && !overridesOn(each).length);
  return write && !isSetByBase && !isFalsyAnyway(read, write) && !isUnequalAnyway(read, write)
    ? { messageId: 'read', owner: classRunning(write), cause: write.node }
    : undefined;
}

function isSameValue(one: Value, other: Value): boolean {
  if (one.id === other.id) return true;
  const isConstant = (value: Value): boolean =>
    [...sourcesOf(value)].every(({ kind }) => kind !== 'argument' && kind !== 'computed');
  return 'node' in one && 'node' in other && isConstant(one) && one.node?.getText() === other.node?.getText();
}

function faultOfWrite(write: EventOf<'write'>, trace: Trace): Fault | undefined {
  const later = writesOn(trace).filter(
    ({ place, order, pause }) => place.id === write.place.id && order > write.order && !pause,
  );
  const initialiser = later.find(({ node }) => ts.isPropertyDeclaration(node) && node.initializer);
  if (!initialiser || stageOf(initialiser) <= stageOf(write)) return undefined;
  if (later.some(({ order }) => order > initialiser.order)) return undefined;
  const isFilled = trace
    .all('write')
    .some(({ place, order }) => order < initialiser.order && place.object?.id === write.value.id);
  const isKept =
    mentions(initialiser.value, ({ id }) => id === write.value.id) || isSameValue(write.value, initialiser.value);
  return isKept && !isFilled
    ? undefined
    : { messageId: 'erased', owner: classRunning(initialiser), cause: initialiser.node };
}

function faultOf(access: Access, key: string, cls: ClassInfo, trace: Trace): Fault | undefined {
  const member = isPrivateKey(key) ? findMember(cls, key, ({ isStatic }) => !isStatic) : undefined;
  if (!member) return access.kind === 'read' ? faultOfRead(access, trace) : faultOfWrite(access, trace);
  const isBrandCheck = ts.isBinaryExpression(access.node) && access.kind === 'read';
  const isEarly = depthOf(member.owner) > stageOf(access);
  return isEarly && !isBrandCheck && !access.catcher
    ? { messageId: 'private', owner: member.owner, cause: member.node }
    : undefined;
}

function report(
  at: ts.Node,
  access: Access,
  key: string,
  { messageId, owner, cause }: Fault,
): Report<Fault['messageId']> {
  const frames = framesOf(access);
  const start = frames.indexOf(levelOf(access)!);
  const base = isUnderBuiltIn(access) ? lineageOf(owner).foreign!.name : classRunning(access).name;
  const names = frames
    .slice(start + 1)
    .map(({ node }) => `${nameOf(node) ?? 'a callback'}${ts.isAccessor(node) ? '' : '()'}`);
  const steps = wayTo(access).slice(start, -1);
  return {
    at,
    messageId,
    values: {
      field: shown(key),
      class: owner.name,
      base,
      way: [`new ${base}()`, ...names].map((name) => `\`${name}\``).join(' → '),
    },
    related: [
      { at: steps[0]!, label: `the constructor of \`${base}\` gets there from here` },
      ...(at === access.node ? [] : [{ at: access.node, label: 'the access is here' }]),
      { at: cause, label: messageId === 'erased' ? 'this then overwrites it' : 'this runs only afterwards' },
    ],
  };
}

/** The access in the last override on the way, or else the nearest code of this file that leads to it. */
function siteOf(
  access: Access,
  overrides: Frame[],
  cls: ClassInfo,
  { cause }: Fault,
  file: ts.SourceFile,
): ts.Node | undefined {
  const isHere = (node: ts.Node | undefined): boolean => node?.getSourceFile() === file;
  const inOverride = wayTo(access)[framesOf(access).indexOf(overrides.at(-1)!)];
  const onTheWay = overrides.some(({ node }) => isHere(node)) ? lastStepIn(file, access) : undefined;
  return [inOverride, onTheWay, cls.application, cause].find(isHere);
}

function* earlyUsesIn(cls: ClassInfo, file: ts.SourceFile): Generator<Report<Fault['messageId']>> {
  const trace = constructionOf(cls);
  const isOnUnknownState = ({ guards }: Event): boolean =>
    guards.some(({ value }) =>
      mentions(value, (part) => part.kind === 'stored' && !!fieldHolding(part.place, trace.self)),
    );
  for (const event of trace.isComplete ? trace.events : []) {
    if ((event.kind !== 'read' && event.kind !== 'write') || event.frame.level || event.pause) continue;
    const { object, name } = event.place;
    const overrides = object?.id === trace.self.id && name !== undefined ? overridesOn(event) : [];
    const fault = overrides.length ? faultOf(event, name!, cls, trace) : undefined;
    const isThisClass = fault?.owner === cls || overrides.some(({ home }) => home === cls);
    const at = fault && isThisClass && !isOnUnknownState(event) && siteOf(event, overrides, cls, fault, file);
    if (at) yield report(at, event, name!, fault);
  }
}

const help =
  'pass the value to `super()`, or have the call made after construction, by a static factory or by `{{class}}` itself';

export default defineRule({
  messages: {
    read: {
      problem: '`{{field}}` is still `undefined` here: {{way}} runs before `{{class}}` sets its fields',
      label: 'read before it is set',
      help,
    },
    private: {
      problem: '`new {{class}}()` throws a TypeError: {{way}} uses `{{field}}` before the instance has it',
      label: 'does not exist yet',
      help,
    },
    erased: {
      problem: 'this write to `{{field}}` is lost: {{way}} runs before the field initialiser of `{{class}}`',
      label: 'overwritten afterwards',
      help: 'remove the declaration of the field (in TypeScript, make it `declare`), or set the value after `super()`',
    },
  },
  check: (file) =>
    onePerNode(
      subclassesIn(file)
        .filter(mayDispatchEarly)
        .flatMap((cls) => [...earlyUsesIn(cls, file)]),
    ),
});
