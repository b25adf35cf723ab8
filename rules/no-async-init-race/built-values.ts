import { type GetOrCreate } from '../../src/model/caches/cache.js';
import { isOutcomeOfWait } from '../../src/model/caches/get-or-create.js';
import { isPlainlyPromise } from '../../src/model/caches/products.js';
import { callsGlobalThat } from '../../src/model/modules/aliases.js';
import { does } from '../../src/model/platform/calls.js';
import { isMemberOfString } from '../../src/model/platform/globals.js';
import { isNamedAsPrimitive } from '../../src/model/platform/name-hints.js';
import { isTextEncoding } from '../../src/model/platform/node.js';
import { declaredTypeOfPlace, initialValueOf, namesOfContent } from '../../src/model/slots/contents.js';
import { mentionsOf } from '../../src/model/slots/mentions.js';
import { declaredResultOf } from '../../src/model/syntax/annotations.js';
import { accessOn } from '../../src/model/syntax/names.js';
import { asFunction } from '../../src/model/trace/identify.js';
import { settled } from '../../src/model/trace/promises.js';
import { eventually } from '../../src/model/trace/traces.js';
import { alternatives, type Invocation, mayBe, type Place, type Value } from '../../src/model/trace/values.js';
import { contentTypeOf, isPrimitive, kindOfType } from '../../src/model/types/declared-types.js';
import * as ts from '../../src/project/typescript.js';

function givesPrimitive(callee: Value): boolean {
  const fn = asFunction(callee);
  return !!fn && isPrimitive(kindOfType(contentTypeOf(declaredResultOf(fn.node))));
}

/** Whether two callers who each work out the value get two things. */
function isBuilt(value: Value): boolean {
  if (value.kind === 'instance') return value.role !== 'receiver';
  // A member of what a call gave, as in `const { client } = await open()`.
  if (value.kind === 'stored') return !value.place.slot && !!value.place.object && isBuilt(value.place.object);
  if (value.kind !== 'computed') return value.kind === 'fresh' || value.kind === 'promise';
  if (!value.call) return value.operator === 'fetch' || (value.operator === '?' && value.parts.length === 0);
  const { args, callee } = value.call;
  const readsText = args.some((each) => each.kind === 'literal' && isTextEncoding(each.value));
  return !readsText && !does(value.call, 'givesPrimitive') && !givesPrimitive(callee);
}

function isUsedAsObject(place: Place): boolean {
  const kind = kindOfType(declaredTypeOfPlace(place));
  const hasMember = (mention: ts.Node): boolean => !isMemberOfString(accessOn(mention)?.name ?? 'length');
  return kind !== 'unknown' || (!place.key && mentionsOf(place).some(hasMember));
}

function isKnownPrimitive({ store, miss }: GetOrCreate): boolean {
  const initial = store.place.key ? undefined : initialValueOf(store.place);
  if (isPrimitive(kindOfType(declaredTypeOfPlace(store.place))) || (initial && ts.isLiteralExpression(initial)))
    return true;
  return miss
    .all('call')
    .some(({ result, callee }) => !!result && mayBe(settled(result), store.value) && givesPrimitive(callee));
}

/** Whether the slot is given the promise of work that has only just started. */
export const holdsPromise = (cache: GetOrCreate): boolean =>
  !isOutcomeOfWait(cache) &&
  !cache.product &&
  isPlainlyPromise(cache.store.value) &&
  !isSettledAlready(cache.store.value);

/** `Promise.resolve(value)` */
const isSettledAlready = (value: Value): boolean => value.kind === 'promise' && callsGlobalThat(value.node, 'resolves');

/** Whether the slot is given something with an identity, of which two callers would get two. */
export function holdsObject(cache: GetOrCreate): boolean {
  const { store, miss } = cache;
  const options = alternatives(eventually(store.value));
  if (isKnownPrimitive(cache) || options.some((option) => option.kind === 'stored' && option.place.slot)) return false;
  const isUnknown = options.every(({ kind }) => kind !== 'instance' && kind !== 'fresh' && kind !== 'promise');
  if (isUnknown && namesOfContent(store).some(isNamedAsPrimitive) && !isUsedAsObject(store.place)) return false;
  // An unknown call that is not waited for may as well give a string, unless it is a part of something that was built.
  const wasAwaited = (whole: Value): boolean =>
    miss.all('await').some(({ value }) => mayBe(whole, settled(value)) && isBuilt(settled(value)));
  const wasOpened = (whole: Value): boolean =>
    miss.all('call').some((call) => call.receiver === whole && does(call, 'opens'));
  const isPart = ({ receiver }: Invocation): boolean => !!receiver && (wasAwaited(receiver) || wasOpened(receiver));
  const isSure = (call: Invocation): boolean => isPart(call) || does(call, 'opens') || does(call, 'repeats');
  const isDoubtful = options.every((option) => option.kind === 'computed' && !(option.call && isSure(option.call)));
  return (!isDoubtful || isOutcomeOfWait(cache) || isUsedAsObject(store.place)) && options.some(isBuilt);
}
