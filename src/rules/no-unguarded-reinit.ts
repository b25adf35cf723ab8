import {
  constructionOnHit,
  type GetOrCreate,
  getOrCreatesIn,
  inheritedGetOrCreates,
  isTestOf,
  keysOn,
  wrappersIn,
} from '../model/caches/get-or-create.js';
import { type ClassInfo, subclassesIn } from '../model/classes/classes.js';
import { baseOf, fieldOf } from '../model/classes/lineage.js';
import { isInternal, titleOf } from '../model/classes/routines.js';
import { isStateGuard, isWriteOn, readsState, type SetUp, setUpIn } from '../model/reuse/repeated-set-up.js';
import { clearingsOf } from '../model/slots/clearing.js';
import { isMarkedReadonly } from '../model/syntax/annotations.js';
import { accessOf, isPrivateKey, nameOf, shown } from '../model/syntax/names.js';
import { isPlainAssignment } from '../model/syntax/nodes.js';
import { type Event, type EventOf, framesOf, lastStepIn, levelOf, wayTo } from '../model/trace/events.js';
import { builtInOf } from '../model/trace/identify.js';
import {
  fieldHolding,
  isCached,
  isNothing,
  mentions,
  parametersIn,
  placeOf,
  type Value,
} from '../model/trace/values.js';
import * as ts from '../project/typescript.js';
import { defineRule, type Report } from './contract.js';
import { insertBefore, isTypeScript, replace } from './edits/text-edits.js';

type Finding = Report<SetUp['kind'] | 'inherited' | 'inheritedListener' | 'private'>;

function guardFor({ event }: Pick<SetUp, 'event'>, at: ts.Node, cls: ClassInfo | undefined): Finding['suggestions'] {
  const { node } = event;
  const key = event.kind === 'write' ? event.place.name : undefined;
  if (node !== at || key === undefined) return undefined;
  const description = `Set \`${shown(key)}\` only if the instance has none`;
  if (ts.isPropertyDeclaration(node)) {
    const isSimple =
      node.initializer && !ts.isBinaryExpression(node.initializer) && !ts.isConditionalExpression(node.initializer);
    const fits = isSimple && ts.isIdentifier(node.name) && !isTypeScript(node);
    return fits ? [{ description, edits: [insertBefore(node.initializer, `this.${key} ?? `)] }] : undefined;
  }
  // Where a declaration gives the field a value first, `??=` would never write.
  const declared = cls && fieldOf(cls, key);
  const isSetBefore = declared?.value && declared.node !== node;
  const fits = isPlainAssignment(node) && accessOf(node.left) && !isSetBefore;
  return fits ? [{ description, edits: [replace(node.operatorToken, '??=')] }] : undefined;
}

function isPool({ hit, store, slot, keys }: GetOrCreate): boolean {
  const isPutBack = hit.all('write').some(({ place, value }) => place.slot === slot && isCached(value));
  const isTakenOut = clearingsOf(hit, store.place).some(({ pause, recovering }) => !pause && !recovering) && !isPutBack;
  // An entry that is picked by a counter is the next free one.
  const isCounted = hit
    .all('write')
    .some(
      ({ how, place }) =>
        how === 'update' &&
        !!place.slot &&
        keys.some((key) => mentions(key, (part) => placeOf(part)?.slot === place.slot)),
    );
  return isTakenOut || isCounted || (store.how === 'add' && !parametersIn(keys).size);
}

/** An object brings a part of its own up to date, which it happens to make on first use. */
function isOwnersUpdate({ kind, event }: SetUp, { routine, store, miss, hit, keys }: GetOrCreate): boolean {
  if (kind === 'listener' || miss.self.kind !== 'instance' || !fieldHolding(store.place, miss.self)) return false;
  if (kind === 'overwrite') return isInternal(routine.fn);
  const [step] = wayTo(event);
  const isRefill = ({ node, args }: EventOf<'call'>): boolean =>
    node === step && args.some((value) => readsState(value) && !isCached(value));
  return !keys.length && hit.all('call').some(isRefill);
}

/** `setColour(id, colour)`: the caller asks for the new value, whether or not the entry is there. */
function isUpsert({ kind, event }: SetUp, { routine }: GetOrCreate): boolean {
  const writes = /^[_#]?(add|set(?!Up)|put|update|upsert|save|replace)(?![a-z])|OrUpdate/;
  const isNewValue =
    kind === 'overwrite' || (event.kind === 'write' && event.value.kind === 'literal' && !!event.value.value);
  return isNewValue && routine.role !== 'constructor' && writes.test(nameOf(routine.fn) ?? '');
}

function* setUpOnHits(cache: GetOrCreate): Generator<Finding> {
  const { hit, handouts, cached, keys, routine, product, slot, delegate } = cache;
  if (!product || !handouts.length || isPool(cache)) return;
  const lookUp = hit.all('test').find((event) => isTestOf(event, slot));
  const isOnEveryHit = (event: Event): boolean =>
    event.guards.every((guard) => {
      if (guard.exit === 'throw') return !mentions(guard.value, isCached);
      return !isStateGuard(guard) && handouts.every(({ guards }) => guards.includes(guard));
    });
  const reported = new Set<ts.Node>();
  for (const event of hit.events.slice(lookUp?.order)) {
    const [at] = wayTo(event);
    if (reported.has(at!) || framesOf(event).some(({ node }) => node === delegate) || !isOnEveryHit(event)) continue;
    const setUp = setUpIn(event, hit, cached, keys);
    // Clearing a field on a hit alone is keeping books: the instance is no longer idle, say.
    const isHitOnly = !cache.miss.events.some(({ node }) => node === event.node);
    if (
      !setUp ||
      isOwnersUpdate(setUp, cache) ||
      isUpsert(setUp, cache) ||
      (isHitOnly && event.kind === 'write' && isNothing(event.value))
    )
      continue;
    // A built-in object that is resized or refilled for each caller is scratch space.
    if (isHitOnly && setUp.kind === 'overwrite' && builtInOf(product)) continue;
    reported.add(at!);
    yield {
      at: at!,
      messageId: setUp.kind,
      values: { subject: setUp.subject, routine: titleOf(routine) },
      related: [
        ...(event.node === at ? [] : [{ at: event.node, label: 'this runs again' }]),
        { at: handouts[0]!.node, label: 'the cached instance is handed out here' },
      ],
      suggestions: guardFor(setUp, at!, cache.cls),
    };
  }
}

/** Whether writing a value again changes nothing. */
function isHarmless({ value, node }: EventOf<'write'>, keys: readonly Value[]): boolean {
  if (value.kind === 'function' || (value.kind === 'computed' && value.operator === 'bind')) return true;
  if (value.kind === 'literal') return isMarkedReadonly(node);
  return mentions(value, isCached) || (value.kind === 'argument' && parametersIn(keys).has(value.parameter));
}

function* setUpInSubclass(cls: ClassInfo, cache: GetOrCreate, file: ts.SourceFile): Generator<Finding> {
  const trace = constructionOnHit(cls, cache);
  if (!trace.all('return').some(({ value, frame }) => frame.level === cache.routine.cls && mentions(value, isCached)))
    return;
  const keys = keysOn(trace, cache);
  const related = [
    { at: cache.handouts[0]!.node, label: `\`${cache.routine.cls!.name}\` returns the cached instance here` },
  ];
  const reported = new Set<ts.Node>();
  const reportOnce = (at: ts.Node): boolean => !reported.has(at) && !!reported.add(at);
  for (const event of trace.events) {
    const level = levelOf(event);
    if (level?.level !== cls || event.pause) continue;
    const isOwn = event.frame === level;
    const at = (isOwn ? lastStepIn(file, event) : wayTo(event)[0]) ?? cls.node;
    const site = at.getSourceFile() === file ? at : cls.application!;
    const key = isWriteOn(event, cache.cached) ? event.place.name : undefined;
    const values = { class: cls.name, subject: `\`${shown(key ?? '')}\`` };
    if (event.kind === 'write' && event.how === 'field' && key !== undefined && isPrivateKey(key)) {
      if (reportOnce(site)) yield { at: site, messageId: 'private', values, related };
      continue;
    }
    if (event.guards.some(isStateGuard)) continue;
    const isField =
      event.kind === 'write' && key !== undefined && isOwn && (event.how === 'field' || event.how === 'assign');
    // A declaration that erases the base's own field does so on the first `new` too, and is another rule's.
    const isClobber =
      isField && ts.isPropertyDeclaration(event.node) && !event.node.initializer && !!fieldOf(baseOf(cls)!, key);
    const isReset =
      isField && !isClobber && !isHarmless(event, keys) && (event.how === 'field' || !isBookkeeping(event.value));
    const setUp = isField ? undefined : setUpIn(event, trace, cache.cached, keys);
    if ((!isReset && !setUp) || !reportOnce(site)) continue;
    yield {
      at: site,
      messageId: setUp?.kind === 'listener' ? 'inheritedListener' : 'inherited',
      values: { ...values, subject: setUp?.subject ?? values.subject },
      related,
      suggestions: event.kind === 'write' ? guardFor({ event }, site, cls) : undefined,
    };
  }
  const method = cls.members.find(({ key, isStatic, kind }) => isPrivateKey(key) && !isStatic && kind !== 'field');
  if (
    method?.node.getSourceFile() === file &&
    !cls.members.some(({ key, kind }) => kind === 'field' && isPrivateKey(key))
  ) {
    yield {
      at: method.node,
      messageId: 'private',
      values: { class: cls.name, subject: `\`${shown(method.key)}\`` },
      related,
    };
  }
}

function isBookkeeping(value: Value): boolean {
  return /^(new Date\(\)|(Date|performance)\.now\(\))$/.test('node' in value && value.node ? value.node.getText() : '');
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
    for (const cache of [...getOrCreatesIn(file), ...wrappersIn(file)]) yield* setUpOnHits(cache);
    for (const cls of subclassesIn(file)) {
      const base = baseOf(cls);
      const cache = base && inheritedGetOrCreates(base).find(({ routine }) => routine.role === 'constructor');
      if (cache) yield* setUpInSubclass(cls, cache, file);
    }
  },
});
