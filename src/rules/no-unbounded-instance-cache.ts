import { FACTORY_STEPS, getOrCreatesIn, productOf, siteOfStore } from '../model/caches/get-or-create.js';
import { helpersOf } from '../model/caches/sieve.js';
import { type Filling, fillingsBy, mayBeMade } from '../model/caches/store-sites.js';
import { classesIn } from '../model/classes/classes.js';
import { argumentsFor, callsOf, isInternal, type Routine, routineOf, titleOf } from '../model/classes/routines.js';
import { containerKindOf } from '../model/modules/containers.js';
import { globalNameOf } from '../model/modules/definitions.js';
import { initialValueOf } from '../model/slots/contents.js';
import { mentionsOf, removesAt } from '../model/slots/mentions.js';
import { declaredTypeOf } from '../model/syntax/annotations.js';
import { accessOf, accessOn } from '../model/syntax/names.js';
import {
  enclosingFunction,
  type FunctionNode,
  hasModifier,
  immediateCallOf,
  isArgument,
  isStatic,
  isThis,
  thisScopeOf,
  unwrap,
  userOf,
} from '../model/syntax/nodes.js';
import { bodyOf, functionsIn } from '../model/syntax/outline.js';
import { bindingOf, isExported } from '../model/syntax/scope.js';
import { type EventOf, levelOf } from '../model/trace/events.js';
import { builtInOf } from '../model/trace/identify.js';
import { namedPlaceOf, nameOfSlot } from '../model/trace/place-declarations.js';
import { constructionOf, traceRoutine } from '../model/trace/traces.js';
import {
  alternatives,
  chainOf,
  type Literal,
  mayBe,
  mentions,
  parametersIn,
  type Place,
  placeOf,
  sourcesOf,
  type Value,
} from '../model/trace/values.js';
import { kindOfType } from '../model/types/declared-types.js';
import * as ts from '../project/typescript.js';
import { defineRule } from './contract.js';

interface Growth {
  routine: Routine;
  store: EventOf<'write'>;
  messageId: 'argument' | 'instance';
}

/** The parameters that reach a key other than by picking from a table or among literals. */
function openParametersIn(keys: readonly Value[]): ts.ParameterDeclaration[] {
  const isPicked = (part: Value): boolean =>
    part.kind === 'either'
      ? part.options.every(({ kind }) => kind === 'literal')
      : part.kind === 'stored' && !!part.place.key && !!part.place.holder?.variable;
  return keys
    .flatMap((key) => [...sourcesOf(key, (part) => !isPicked(part))])
    .flatMap((part) => (part.kind === 'argument' ? [part.parameter] : []));
}

function isFinite(
  parameter: ts.ParameterDeclaration,
  { routine, store }: Omit<Growth, 'messageId'>,
  maker?: Value,
): boolean {
  const isParameter = (value: Value | undefined): boolean =>
    value?.kind === 'argument' && value.parameter === parameter;
  if (isParameter(maker) || (maker?.kind === 'stored' && isParameter(maker.place.key))) return true;
  const isBoolean = !parameter.type && /^(true|false)$/.test(parameter.initializer?.getText() ?? '');
  if (isBoolean || ['finite', 'class'].includes(kindOfType(declaredTypeOf(parameter)))) return true;
  const isInList = (part: Value): boolean =>
    part.kind === 'stored' && part.place.slot !== store.place.slot && isParameter(part.place.key);
  const isOneOf = (part: Value): boolean =>
    part.kind === 'computed' &&
    part.operator === '===' &&
    isParameter(part.parts[0]) &&
    typeof (part.parts[1] as Literal).value === 'string';
  const isChecked =
    store.guards.some(({ exit, value }) => exit === 'throw' && mentions(value, isInList)) ||
    (store.value.kind === 'either' && mentions(store.value, isOneOf));
  const passed = isInternal(routine.fn) ? argumentsFor(parameter) : [];
  return isChecked || (passed.length > 0 && passed.every((value) => !value || ts.isLiteralExpression(value)));
}

/** Whether a private constructor runs only while its class is being defined, as an enumeration's does. */
function isEnumeration({ role, fn }: Routine): boolean {
  const isPrivate = role === 'constructor' && hasModifier(fn, ts.SyntaxKind.PrivateKeyword);
  return isPrivate && callsOf(fn).length > 0 && callsOf(fn).every((call) => !enclosingFunction(call));
}

/** Whether a collection lives as long as the program, holds its entries strongly, and is this file's alone. */
function isKeptForEver(place: Place, file: ts.SourceFile): boolean {
  const named = namedPlaceOf(place);
  const { variable, object } = chainOf(place).at(-1)!;
  if (!named || named === place || named.node.getSourceFile() !== file) return false;
  const owner = variable ? variable.owner : object?.kind === 'class' ? enclosingFunction(object.cls.node) : undefined;
  if ((!variable && object?.kind !== 'class') || (owner && !immediateCallOf(owner))) return false;
  const initial = initialValueOf(named);
  const kind = containerKindOf(initial);
  if (!kind || kind.startsWith('Weak') || initial!.getSourceFile() !== file) return false;
  if (variable?.declaration && isExported(variable)) return false;
  const escapes = (mention: ts.Node): boolean => {
    const user = userOf(mention);
    if (isArgument(mention))
      return !globalNameOf((user as ts.CallExpression).expression) && !isOwnHelperCall(user, place);
    return !accessOn(mention) && (ts.isReturnStatement(user) || ts.isArrowFunction(user));
  };
  const isInitial = (mention: ts.Node): boolean => userOf(mention) === userOf(initial!);
  return !mentionsOf(named).some((mention) => !isInitial(mention) && (removesAt(mention) || escapes(mention)));
}

/** The call that hands the collection to the helper that stores. */
function isOwnHelperCall(call: ts.Node, place: Place): boolean {
  return userOf(namedPlaceOf(place)!.node) === call;
}

/** `n % SIZE` or `hash & MASK`, which picks one of a fixed number of places. */
function wrapsAround(value: Value): boolean {
  if (value.kind !== 'computed') return false;
  const limits = value.operator === '%' ? value.parts.slice(1) : value.operator === '&' ? value.parts : [];
  return limits.some((limit) => !parametersIn([limit]).size);
}

/** Whether the key wraps around, or is a cursor that the routine brings back to its start. */
function isInRing({ key }: Place, writes: readonly EventOf<'write'>[]): boolean {
  if (!key) return false;
  const cursor = placeOf(key.kind === 'computed' && key.operator === 'arithmetic' ? key.parts[0]! : key);
  const restarts = ({ place, value }: EventOf<'write'>): boolean =>
    place.id === cursor?.id && alternatives(value).some((option) => option.kind === 'literal' || wrapsAround(option));
  return wrapsAround(key) || writes.some(restarts);
}

function isBounded({ store }: Growth, events: readonly EventOf<'write'>[]): boolean {
  const holder = store.place.holder?.slot;
  const isSize = (part: Value): boolean =>
    placeOf(part)?.holder?.slot === holder && /^(size|length)$/.test(placeOf(part)?.name ?? '');
  const isWeakInside = events.some(
    ({ place, value }) => place.slot === holder && !!builtInOf(value)?.startsWith('Weak'),
  );
  const isKeyLimit = (part: Value): boolean =>
    part.kind === 'computed' &&
    /^[<>]=?$/.test(part.operator) &&
    part.parts.some(({ id }) => id === store.place.key?.id) &&
    part.parts.some((side) => side.kind === 'literal' && Number(side.value) > 1);
  const removes = events.some(({ place, how }) => how === 'remove' && place.holder?.slot === holder);
  return (
    !!store.value.weak ||
    isWeakInside ||
    removes ||
    isInRing(store.place, events) ||
    store.guards.some(({ value }) => mentions(value, (part) => isSize(part) || isKeyLimit(part)))
  );
}

function mayBeModuleWide(collection: ts.Expression): boolean {
  const root = accessOf(collection)?.object ?? unwrap(collection);
  if (isThis(root)) return isStatic(thisScopeOf(root) ?? root);
  if (ts.isMetaProperty(root) || accessOf(root)?.name === 'constructor') return true;
  const owner = ts.isIdentifier(root) ? bindingOf(root).owner : undefined;
  return ts.isIdentifier(root) && (!owner || !!immediateCallOf(owner));
}

function* growthsIn(file: ts.SourceFile): Generator<[Growth, EventOf<'write'>[]]> {
  const cached = new Set<ts.Node>();
  for (const { routine, store, kept, keys, miss } of getOrCreatesIn(file)) {
    cached.add(store.node);
    if (!kept || !isKeptForEver(store.place, file)) continue;
    const isOpen = openParametersIn(keys).some((parameter) => !isFinite(parameter, { routine, store }, kept.maker));
    if (isOpen) yield [{ routine, store, messageId: 'argument' }, miss.all('write')];
  }
  const isAdded = ({ collection, value }: Filling): boolean =>
    !!collection && mayBeModuleWide(collection) && mayBeMade(value, true);
  const adds = (fn: FunctionNode): boolean => [fn, ...helpersOf(fn)].some((each) => fillingsBy(each).some(isAdded));
  const constructors = classesIn(file).flatMap(({ constructorNode: fn }) =>
    fn && adds(fn) && !isEnumeration(routineOf(fn)) ? [fn] : [],
  );
  const factories = functionsIn(file).filter(
    (fn) => bodyOf(fn).creations.length && bodyOf(fn).results.length && fillingsBy(fn).some(isAdded),
  );
  for (const routine of [...new Set([...constructors, ...factories])].map(routineOf)) {
    const isConstructor = routine.role === 'constructor';
    const trace = isConstructor ? constructionOf(routine.cls) : traceRoutine(routine, { steps: FACTORY_STEPS });
    const made = isConstructor ? trace.self : trace.result.kind === 'instance' ? productOf(trace.result) : undefined;
    for (const store of made ? trace.all('write') : []) {
      const { place, value, how, node } = store;
      if (
        !place.key ||
        !mayBe(value, made!) ||
        cached.has(node) ||
        (isConstructor && levelOf(store)?.level !== routine.cls) ||
        !isKeptForEver(place, file)
      )
        continue;
      const inKey = [...parametersIn([place.key])];
      const isFixedKey = inKey.length
        ? inKey.every((each) => isFinite(each, { routine, store }))
        : place.key.kind === 'literal' || place.key.kind === 'class' || placeOf(place.key)?.name === 'name';
      if (how === 'add' || !isFixedKey) yield [{ routine, store, messageId: 'instance' }, trace.all('write')];
    }
  }
}

const help = 'remove entries when they are done with, bound the size, or hold the instances in `WeakRef`s';

export default defineRule({
  messages: {
    argument: {
      problem:
        '`{{routine}}` adds an instance to `{{slot}}` for each distinct argument and none is removed, so memory grows',
      label: 'kept until the program ends',
      help,
    },
    instance: {
      problem: '`{{routine}}` adds each instance to `{{slot}}` and none is removed, so memory grows',
      label: 'kept until the program ends',
      help,
    },
  },
  *check(file) {
    for (const [growth, writes] of growthsIn(file)) {
      const { routine, store, messageId } = growth;
      if (isBounded(growth, writes)) continue;
      yield {
        at: siteOfStore(growth),
        messageId,
        values: { routine: titleOf(routine), slot: nameOfSlot(store.place) },
      };
    }
  },
});
