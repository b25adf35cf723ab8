import { type GetOrCreate, usesCached } from '../../src/model/caches/cache.js';
import { argumentsFor, callsOf, isInternal, type Routine } from '../../src/model/classes/routines.js';
import { isTestFile } from '../../src/model/effects/environment.js';
import { isModuleWide } from '../../src/model/lifetime/lifetimes.js';
import { does } from '../../src/model/platform/calls.js';
import {
  isNamedAsAccount,
  isNamedAsIdentity,
  isNamedAsLanguage,
  isNamedAsWarning,
} from '../../src/model/platform/name-hints.js';
import { isWeaklyKeyed } from '../../src/model/caches/weak-keys.js';
import { clearingsOf } from '../../src/model/slots/clearing.js';
import { descendants, isSmall, unwrap } from '../../src/model/syntax/nodes.js';
import type { EventOf } from '../../src/model/trace/events.js';
import { chainOf, isCached, mentions, placeOf, sourcesOf } from '../../src/model/trace/values.js';
import { isPrimitive } from '../../src/model/types/declared-types.js';
import { kindOfParameter, usagesOfParameter } from '../../src/model/types/parameters.js';
import * as ts from '../../src/project/typescript.js';
import { declaredTypeOfInput, kindOfInput, propertiesOfType } from './input-types.js';
import { hasInput, ingredientsOf, type Input, inputsOf, makingsOf, parametersFor } from './inputs.js';
import { isComposite } from './key-fields.js';
import { fieldsBehind, isFieldRead } from './origins.js';
import { isSameCode, readsParameter, shapeOf } from './settled-inputs.js';

// Whether it does harm that the first caller's arguments decide what later callers get.

export interface Harm {
  /**
   * `differs`: two calls in sight pass different values. `job`: the routine works with the value on its caller's behalf.
   * `built`: `new` promises an object made from its arguments. `account`: what is left out says who acts.
   * `part`: the key has one of the value's settings, and not another. `loaded`: the value is an answer to the argument.
   */
  kind: 'differs' | 'job' | 'built' | 'account' | 'part' | 'loaded';
  /** Where that shows, apart from the store. */
  at?: ts.Node;
}

/** The call by which a hit puts the cached value to work. Opening it, or waiting for it, is part of handing it out. */
function workOnHit({ hit, cachedReturns }: GetOrCreate): EventOf<'call'> | undefined {
  const works = (call: EventOf<'call'>): boolean =>
    !!call.receiver &&
    mentions(call.receiver, isCached) &&
    !(['opens', 'continues', 'mayHoldResources', 'listens', 'releases'] as const).some((effect) => does(call, effect));
  return cachedReturns.length ? undefined : hit.all('call').find(works);
}

/** Whether later callers get the cached value, something from it, or work that is done with it. */
export const servesFromCache = (cache: GetOrCreate): boolean =>
  usesCached(cache) || (isModuleWide(cache.store.place) && !!workOnHit(cache));

/** `'en'` or `{ size: 2 }`: an argument with no variable in it. */
function isWrittenOut(argument: ts.Expression | undefined): argument is ts.Expression {
  const isName = (node: ts.Node): boolean => ts.isIdentifier(node) && !ts.isPropertyAssignment(node.parent);
  const isValueName = (node: ts.Node): boolean =>
    isName(node) || (ts.isPropertyAssignment(node) && ts.isIdentifier(unwrap(node.initializer)));
  return !!argument && ![argument, ...descendants(argument)].some(isValueName);
}

/** A call in the file that has the key of an earlier one, and passes another constant for an input. */
function differingCallOf({ routine, keys, store }: GetOrCreate, { parameter, value }: Input): ts.Node | undefined {
  if (value.kind !== 'argument' || parameter.parent !== routine.fn || !isModuleWide(store.place)) return undefined;
  const passed = argumentsFor(parameter);
  const inKey = inputsOf(keys).map((input) => argumentsFor(input.parameter));
  const firstByKey = new Map<string, string>();
  return callsOf(routine.fn).find((_, call) => {
    if (![passed, ...inKey].every((each) => isWrittenOut(each[call]))) return false;
    const [key, shape] = [inKey.map((each) => shapeOf(each[call])).join(), shapeOf(passed[call])];
    if (!firstByKey.has(key)) firstByKey.set(key, shape);
    return firstByKey.get(key) !== shape;
  });
}

function warnsOnHit({ hit, miss }: GetOrCreate): boolean {
  const onMiss = new Set(miss.events.map(({ node }) => node));
  const warns = ({ name, args }: EventOf<'call'>): boolean =>
    [name, ...args.map((value) => placeOf(value)?.name)].some(isNamedAsWarning);
  return hit.all('call').some((call) => !onMiss.has(call.node) && warns(call));
}

/** `apiKey`, or `options` with a `token`. */
function namesAccount(cache: GetOrCreate, input: Input): boolean {
  const fields = fieldsBehind(makingsOf(cache), input.value).map(({ place }) => place.name);
  const declared = fields.length ? [] : [...propertiesOfType(declaredTypeOfInput(input.value)).keys()];
  // An object with methods is a session, which the program has one of.
  if (kindOfInput(input.value) === 'object') return false;
  return [input.name, ...fields, ...declared].some((name = '') => isNamedAsAccount(name));
}

/** `compact: boolean` or `locale`: the callers of one program pass several values, also for one id. */
const picksVariant = ({ value, name }: Input): boolean => kindOfInput(value) === 'finite' || isNamedAsLanguage(name);

const isKeyedByPrimitives = ({ keys }: GetOrCreate): boolean =>
  inputsOf(keys).every(({ value, name }) => isPrimitive(kindOfInput(value)) || isNamedAsIdentity(name));

/** The `canvas` of `contextFor(canvas, options)`: an object that the value belongs to, and no setting. */
function isOwner(cache: GetOrCreate, input: Input): boolean {
  const parameters = input.value.kind === 'argument' ? parametersFor(cache, input) : [];
  const kinds = parameters.map(kindOfParameter);
  if (kinds.some(isPrimitive)) return false;
  const usages = parameters.flatMap((parameter) => usagesOfParameter(parameter));
  return kinds.some((kind) => kind !== 'unknown') || usages.includes('member') || usages.includes('called');
}

/** `fonts[family] ??= new Font(family, size)`: the key is one of the value's settings, and not an id such as `user.id`. */
function isKeyedBySettings(cache: GetOrCreate): boolean {
  const inKey = inputsOf(cache.keys);
  const fields = cache.keys.flatMap((key) => [...sourcesOf(key)]).filter(isFieldRead);
  const isIngredient = (input: Input): boolean => ingredientsOf(cache).some((value) => hasInput(value, input));
  if (!inKey.every(isIngredient) || chainOf(cache.store.place).some(isWeaklyKeyed)) return false;
  // An answer that is kept under several parts has no identity: the key is meant to list all that it depends on.
  if (!cache.kept && cache.keys.some(isComposite)) return true;
  const names = [...inKey.map(({ name }) => name), ...fields.map(({ place }) => place.name)];
  return !names.some(isNamedAsIdentity) && !inKey.some((input) => isOwner(cache, input));
}

/** Whether callers choose an input: they lie in other files, hand on an argument of their own, or differ in what they pass. */
function mayVary({ parameter }: Input, { fn }: Routine): boolean {
  const passed = isInternal(fn) ? argumentsFor(parameter) : [];
  return !passed.length || passed.some((value) => !isSameCode(value, passed[0]) || (!!value && readsParameter(value)));
}

/** Whether callers with one key will differ in what it lacks, as they do in `size` where the key is `family`. */
function lacksPart(cache: GetOrCreate, ignored: readonly Input[]): boolean {
  const { kept, keys, store, routine } = cache;
  // In a long function the cache is one step, and its key is mostly worked out from the rest.
  if (!isSmall(routine.fn) || !ignored.some((input) => mayVary(input, routine))) return false;
  if (isKeyedBySettings(cache)) return true;
  if (!kept)
    return (isKeyedByPrimitives(cache) || chainOf(store.place).some(isWeaklyKeyed)) && ignored.some(picksVariant);
  const hasSetting = inputsOf(keys).some(
    ({ value, name }) => isPrimitive(kindOfInput(value)) && !isNamedAsIdentity(name),
  );
  return keys.some(isComposite) && hasSetting && ignored.some(({ value }) => isPrimitive(kindOfInput(value)));
}

/** `load().finally(() => pending.delete(key))`: callers in between are meant to join the first. */
const endsItself = ({ miss, store }: GetOrCreate): boolean =>
  clearingsOf(miss, store.place).some(
    ({ pause, recovering, node }) => pause && (!recovering || isInFinallyHandler(node)),
  );

function isInFinallyHandler(node: ts.Node): boolean {
  const isFinally = (outer: ts.Node): boolean =>
    (ts.isCallExpression(outer) &&
      ts.isPropertyAccessExpression(outer.expression) &&
      outer.expression.name.text === 'finally') ||
    (!!outer.parent && ts.isTryStatement(outer.parent) && outer.parent.finallyBlock === outer);
  return !!ts.findAncestor(node, isFinally);
}

export function harmOfIgnoring(cache: GetOrCreate, ignored: readonly Input[]): Harm | undefined {
  const { routine, store, kept, keys } = cache;
  const file = routine.fn.getSourceFile();
  if (warnsOnHit(cache) || isTestFile(file)) return undefined;
  const differing = ignored.map((input) => differingCallOf(cache, input)).find(Boolean);
  if (differing) return { kind: 'differs', at: differing };
  if (routine.role === 'constructor') return kept && !kept.node ? { kind: 'built' } : undefined;
  if (endsItself(cache)) return undefined;
  const isKeyed = inputsOf(keys).length > 0;
  const isShared = isModuleWide(store.place);
  if (isKeyed && lacksPart(cache, ignored)) return { kind: 'part' };
  const hasAccount =
    kept && (isShared || !isInternal(routine.fn)) && ignored.some((input) => namesAccount(cache, input));
  if (hasAccount) return { kind: 'account' };
  // The few callers of an internal function mostly pass the one value that the program has.
  if (isKeyed || !isShared || isInternal(routine.fn)) return undefined;
  const work = workOnHit(cache);
  if (work) return { kind: 'job', at: work.node };
  return kept ? undefined : { kind: 'loaded' };
}
