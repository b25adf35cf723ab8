import { FACTORY_STEPS } from '../../src/model/caches/following.js';
import { getOrCreatesIn } from '../../src/model/caches/get-or-create.js';
import { productOf } from '../../src/model/caches/products.js';
import { helpersOf } from '../../src/model/caches/sieve.js';
import { mayBeMade, storeSitesOf } from '../../src/model/caches/store-sites.js';
import { classesIn } from '../../src/model/classes/classes.js';
import { callsOf, type Routine, routineOf } from '../../src/model/classes/routines.js';
import { lifetimeOf } from '../../src/model/lifetime/lifetimes.js';
import { classMakers, initialiserMembers } from '../../src/model/platform/library-names.js';
import { lastNameOf, nameOf } from '../../src/model/syntax/names.js';
import { enclosingFunction, type FunctionNode, hasModifier, isArgument, userOf } from '../../src/model/syntax/nodes.js';
import { bodyOf, functionsIn } from '../../src/model/syntax/outline.js';
import { sieve } from '../../src/model/syntax/sieves.js';
import { type EventOf, levelOf, type Trace } from '../../src/model/trace/events.js';
import { constructionOf, traceRoutine } from '../../src/model/trace/traces.js';
import { mayBe, type Value } from '../../src/model/trace/values.js';
import * as ts from '../../src/project/typescript.js';

/** A store by which a routine puts an instance into a collection. */
export interface Growth {
  routine: Routine;
  store: EventOf<'write'>;
  trace: Trace;
}

/** Whether a private constructor runs only while its class is being defined, as an enumeration's does. */
function isEnumeration({ role, fn }: Routine): boolean {
  const isPrivate = role === 'constructor' && hasModifier(fn, ts.SyntaxKind.PrivateKeyword);
  return isPrivate && callsOf(fn).length > 0 && callsOf(fn).every((call) => !enclosingFunction(call));
}

const addsMade = (fn: FunctionNode): boolean =>
  storeSitesOf(fn).some(
    ({ collection, value }) => !!collection && lifetimeOf(collection, fn) === 'program' && mayBeMade(value, true),
  );

const mayRegisterItself = sieve((fn: FunctionNode) => [fn, ...helpersOf(fn)].some(addsMade));

const mayRegisterProduct = sieve((fn: FunctionNode) => bodyOf(fn).creations.length > 0 && addsMade(fn));

const entriesOfInstance = (trace: Trace, made: Value): EventOf<'write'>[] =>
  trace.all('write').filter(({ place, value }) => place.key && mayBe(value, made));

function registrationsBy(routine: Routine): Growth[] {
  if (routine.role === 'constructor') {
    const trace = constructionOf(routine.cls);
    const own = entriesOfInstance(trace, trace.self).filter((store) => levelOf(store)?.level === routine.cls);
    return own.map((store) => ({ routine, store, trace }));
  }
  const trace = traceRoutine(routine, { steps: FACTORY_STEPS });
  const made = trace.result.kind === 'instance' ? productOf(trace.result) : undefined;
  return made ? entriesOfInstance(trace, made).map((store) => ({ routine, store, trace })) : [];
}

/** The `initialize` of `new Class({…})` or `View.extend({…})`, which a library runs as the constructor. */
function isLibrarysInitialiser(fn: FunctionNode): boolean {
  const literal = initialiserMembers.has(nameOf(fn)) ? (ts.isExpression(fn) ? userOf(fn) : fn).parent : undefined;
  const call = literal && ts.isObjectLiteralExpression(literal) && isArgument(literal) ? userOf(literal) : undefined;
  return !!call && classMakers.has(lastNameOf((call as ts.CallExpression).expression));
}

function registrationsByInitialiser(routine: Routine): Growth[] {
  const trace = traceRoutine(routine, { steps: FACTORY_STEPS });
  return entriesOfInstance(trace, trace.self).map((store) => ({ routine, store, trace }));
}

/** Where constructors and factories put each instance that they make into a collection, with no look-up first. */
export function registrationsIn(file: ts.SourceFile): Growth[] {
  const constructors = classesIn(file).flatMap(({ constructorNode: fn }) =>
    fn && mayRegisterItself(fn) && !isEnumeration(routineOf(fn)) ? [fn] : [],
  );
  const factories = functionsIn(file).filter(
    (fn) => bodyOf(fn).results.length && mayRegisterProduct(fn) && !isEnumeration(routineOf(fn)),
  );
  const cached = new Set(getOrCreatesIn(file).map(({ store }) => store.node));
  const initialisers = functionsIn(file).filter((fn) => isLibrarysInitialiser(fn) && mayRegisterItself(fn));
  return [
    ...[...new Set([...constructors, ...factories])].map(routineOf).flatMap(registrationsBy),
    ...initialisers
      .map(routineOf)
      .filter(({ role }) => role !== 'constructor')
      .flatMap(registrationsByInitialiser),
  ].filter(({ store }) => !cached.has(store.node));
}
