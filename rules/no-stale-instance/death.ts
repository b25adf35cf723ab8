import type { GetOrCreate } from '../../src/model/caches/cache.js';
import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { prototypeMember } from '../../src/model/classes/lineage.js';
import { callsOf } from '../../src/model/classes/routines.js';
import { classOfValue } from '../../src/model/effects/callees.js';
import { stepsOf } from '../../src/model/effects/steps.js';
import * as ts from '../../src/project/typescript.js';
import { importSourceOf } from '../../src/model/modules/aliases.js';
import { does } from '../../src/model/platform/calls.js';
import {
  ambiguousReleases,
  finalReleases,
  selfRevivingMakers,
  singleUseMakers,
  singleUsePackages,
  subscriptionMakers,
  subscriptionReleases,
  timerReleases,
} from '../../src/model/platform/releases.js';
import { declaredTypeOfPlace, initialValueOf } from '../../src/model/slots/contents.js';
import { mentionsOf } from '../../src/model/slots/mentions.js';
import type { DeclaredType } from '../../src/model/syntax/annotations.js';
import { bindingNamed } from '../../src/model/syntax/scope.js';
import { lastNameOf, nameOf } from '../../src/model/syntax/names.js';
import { assignmentTo, enclosingFunction, type FunctionNode, isNullish } from '../../src/model/syntax/nodes.js';
import { type EventOf, framesOf, type Trace, writesOn } from '../../src/model/trace/events.js';
import { invocationOf } from '../../src/model/trace/hazards.js';
import { eventually, traceInvocation } from '../../src/model/trace/traces.js';
import {
  alternatives,
  argumentFor,
  classValue,
  functionValue,
  instance,
  type Invocation,
  isNothing,
  mayBe,
  type Place,
  type Value,
} from '../../src/model/trace/values.js';
import { contentTypeOf, kindOfType, nameOfType, variantsOf } from '../../src/model/types/declared-types.js';
import { releasesReceiver } from './releasers.js';

// Whether a release leaves what a get-or-create keeps of no use.

/** `certain`: it is known to be of no use afterwards. `likely`: only the method's name says so. */
export type Death = 'certain' | 'likely';

export function classKeptBy({ cls, store }: GetOrCreate): ClassInfo | undefined {
  return cls ?? alternatives(eventually(store.value)).map(classOfValue).find(Boolean);
}

/** What a call ends, if it is a release. */
export function subjectOf({ name, node, receiver, args }: EventOf<'call'>): Value | undefined {
  if (timerReleases.has(name)) return args[0];
  const isRelease = finalReleases.has(name) || ambiguousReleases.has(name);
  return isRelease && releasesReceiver(node as ts.CallExpression) ? receiver : undefined;
}

/** A type, class or function that a value comes from, and the package that exports it. */
interface Maker {
  name: string;
  source: string | undefined;
}

function makerCalledBy(call: ts.Node | undefined, name?: string): Maker[] {
  const callee = call && (ts.isCallExpression(call) || ts.isNewExpression(call)) ? call.expression : undefined;
  const known = name ?? (callee && lastNameOf(callee));
  return known === undefined ? [] : [{ name: known, source: callee && importSourceOf(callee) }];
}

function makerOfValue(value: Value): Maker[] {
  if (value.kind === 'instance') return invocationOf(value) ? makerCalledBy(value.node, invocationOf(value)!.name) : [];
  return value.kind === 'computed' && value.call ? makerCalledBy(value.node, value.call.name) : [];
}

function makerOfType(type: DeclaredType): Maker[] {
  const name = nameOfType(type);
  const declared = name && bindingNamed(name.split('.')[0]!, type.at).declaration?.name;
  return name ? [{ name, source: declared && ts.isIdentifier(declared) ? importSourceOf(declared) : undefined }] : [];
}

/** The type that a variable or property is declared with, and the class or function that its value comes from. */
function makersOf(place: Place, value?: Value): Maker[] {
  const types = [declaredTypeOfPlace(place) ?? []].flat().flatMap((type) => variantsOf(type));
  const contents = types.flatMap((type) => (kindOfType(type) === 'promise' ? (contentTypeOf(type) ?? []) : type));
  const calls = value ? alternatives(eventually(value)).flatMap(makerOfValue) : [];
  return [...contents.flatMap(makerOfType), ...calls, ...makerCalledBy(initialValueOf(place))];
}

const isSingleUse = ({ name }: Maker): boolean =>
  singleUseMakers.has(name) || does({ name, global: name }, 'opens') || does({ name }, 'mayHoldResources');

/** What a release does to a value whose own code can't be read. */
function deathByName(release: string | undefined, makers: Maker[], isOpened = false): Death | undefined {
  if (subscriptionReleases.has(release))
    return makers.some(({ name }) => subscriptionMakers.has(name)) ? 'certain' : undefined;
  if (makers.some(({ source }) => singleUsePackages.has(source))) return 'certain';
  if (makers.some(({ name }) => selfRevivingMakers.has(name))) return undefined;
  const isFinal = finalReleases.has(release) || timerReleases.has(release);
  return isFinal || isOpened || makers.some(isSingleUse) ? 'certain' : undefined;
}

/** Whether a field gets a value only while its object is made: by the constructor, or by the get-or-create's miss. */
function isSetOnce(field: Place, { miss, hit, routine }: GetOrCreate): boolean {
  const entered = (trace: Trace): Set<ts.Node> => new Set(trace.events.flatMap(framesOf).map(({ node }) => node));
  const [onMiss, onHit] = [entered(miss), entered(hit)];
  const isPartOfMaking = (fn: FunctionNode | undefined, depth = 0): boolean => {
    if (!fn || ts.isConstructorDeclaration(fn)) return !!fn;
    if (onHit.has(fn) && fn !== routine.fn) return false;
    const calls = callsOf(fn);
    const areCallsMaking = depth < 3 && calls.every((call) => isPartOfMaking(enclosingFunction(call), depth + 1));
    return fn === routine.fn || ((onMiss.has(fn) || calls.length > 0) && areCallsMaking);
  };
  return mentionsOf(field).every((mention) => {
    const value = assignmentTo(mention)?.right;
    return !value || isNullish(value) || isPartOfMaking(enclosingFunction(mention));
  });
}

/** The call or write by which a method ends a field of its instance that nothing makes again. */
export function lossIn(
  method: FunctionNode,
  cls: ClassInfo,
  cache: GetOrCreate,
): EventOf<'call' | 'write'> | undefined {
  const self = instance('receiver', classValue(cls));
  const call = { callee: functionValue(method, undefined, cls), receiver: self, name: undefined, global: undefined };
  const trace = traceInvocation({ ...call, args: method.parameters.map(argumentFor) }, { steps: 400, callbacks: true });
  const release = trace?.all('call').find((event) => {
    const subject = subjectOf(event);
    const field = subject && alternatives(subject).find((each) => each.kind === 'stored');
    if (!field || !mayBe(field.place.object, self) || field.place.name === undefined) return false;
    return !!deathByName(event.name, makersOf(field.place)) && isSetOnce(field.place, cache);
  });
  const dropsMadePart = ({ place, value }: EventOf<'write'>): boolean => {
    const made = isNothing(value) && place.name !== undefined ? initialValueOf(place) : undefined;
    return !!made && (ts.isNewExpression(made) || ts.isCallExpression(made)) && isSetOnce(place, cache);
  };
  return (
    release ?? (trace && finalReleases.has(nameOf(method)) ? writesOn(trace, self).find(dropsMadePart) : undefined)
  );
}

export function deathBy({ name }: EventOf<'call'>, cache: GetOrCreate): Death | undefined {
  const { store, miss } = cache;
  const cls = classKeptBy(cache);
  const method = cls && prototypeMember(cls, name!);
  if (method?.fn) return lossIn(method.fn, cls!, cache) ? 'certain' : finalReleases.has(name) ? 'likely' : undefined;
  const opensIt = ({ call }: { call: Invocation }): boolean => does(call, 'opens');
  const isOpened =
    framesOf(store).some(({ node }) => does({ name: nameOf(node) }, 'opens')) ||
    [...stepsOf(miss.events)].some(opensIt);
  return deathByName(name, makersOf(store.place, store.value), isOpened);
}
