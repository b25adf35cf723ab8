import type { GetOrCreate } from '../../src/model/caches/cache.js';
import { callsOf, isInternal } from '../../src/model/classes/routines.js';
import { isTestFile } from '../../src/model/effects/environment.js';
import { isCalledOnce } from '../../src/model/lifetime/run-once.js';
import { callsGlobalThat } from '../../src/model/modules/aliases.js';
import { nameDoes } from '../../src/model/platform/calls.js';
import {
  ownersEnds,
  ownersLastEnds,
  ownersStarts,
  programsEnds,
  timerStops,
} from '../../src/model/platform/name-hints.js';
import { exitEvents } from '../../src/model/platform/node.js';
import { effectHooks, quitEvents, timerReleases } from '../../src/model/platform/releases.js';
import { valuesStoredIn } from '../../src/model/slots/contents.js';
import { lastNameOf, nameOf } from '../../src/model/syntax/names.js';
import {
  contains,
  enclosingFunction,
  type FunctionNode,
  isArgument,
  isFunction,
  userOf,
} from '../../src/model/syntax/nodes.js';
import { bodyOf } from '../../src/model/syntax/outline.js';
import { type Event, framesOf } from '../../src/model/trace/events.js';
import { chainOf, mentions, type Value } from '../../src/model/trace/values.js';
import * as ts from '../../src/project/typescript.js';
import { handOversOf, isAsListener } from './recovery.js';
import { withHosts } from './releasers.js';

// Whether anybody asks for the value after its release.

/** `never`: nobody is left to ask. `unlikely`: the names say that this is the end. */
export type NextCall = 'never' | 'unlikely' | 'expected';

const DEEPEST_CALLER = 3;

/** A function, and those of its file that lead to it. */
function withCallers(fn: FunctionNode): FunctionNode[] {
  const found = new Set(withHosts(fn));
  for (let depth = 0; depth < DEEPEST_CALLER; depth++) {
    for (const call of [...found].flatMap(callsOf))
      withHosts(enclosingFunction(call)).forEach((each) => found.add(each));
  }
  return [...found];
}

function isGivenForExit(use: ts.Node): boolean {
  if (!isArgument(use)) return false;
  const { expression, arguments: args } = userOf(use) as ts.CallExpression;
  const event = ts.isStringLiteralLike(args[0]!) ? args[0].text : undefined;
  const isOnProcess = ts.isPropertyAccessExpression(expression) && lastNameOf(expression.expression) === 'process';
  return isOnProcess || exitEvents.has(event) || quitEvents.has(event) || programsEnds.has(lastNameOf(expression));
}

const runsAtExit = (fn: FunctionNode): boolean =>
  handOversOf(fn).some(isGivenForExit) || bodyOf(fn).calls.some((call) => callsGlobalThat(call, 'endsProcess'));

/** The clean-up of an effect that fills the slot, and finds it full when it runs again. */
function cleansUpEffect(releaser: FunctionNode, { routine }: GetOrCreate): boolean {
  const effect = enclosingFunction(releaser);
  if (!effect || !isArgument(effect) || !contains(effect, routine.fn)) return false;
  return effectHooks.has(lastNameOf((userOf(effect) as ts.CallExpression).expression));
}

/** For a field or a closure's variable. After its owner's `close()`, only a public `open()` or the like asks again. */
function nextCallOnOwner(releaser: FunctionNode, cache: GetOrCreate, owner: ts.Node | undefined): NextCall {
  const inOwner = (fn: FunctionNode): boolean => fn !== owner && (!owner || contains(owner, fn));
  const namesOf = (fns: FunctionNode[]): string[] => fns.filter(inOwner).flatMap((fn) => nameOf(fn) ?? []);
  const entries = withCallers(releaser).filter((fn) => !isInternal(fn) || !callsOf(fn).length);
  const ends = namesOf([...withHosts(releaser), ...entries]);
  if (!ends.length || ends.some((name) => ownersLastEnds.has(name))) return 'never';
  if (!ends.some((name) => ownersEnds.has(name))) return 'expected';
  const users = withCallers(cache.routine.fn);
  const isPublic = (fn: FunctionNode): boolean => inOwner(fn) && !isInternal(fn) && !ts.isConstructorDeclaration(fn);
  const starts = namesOf([
    ...users,
    ...framesOf(cache.store)
      .map(({ node }) => node)
      .filter(isFunction),
  ]);
  return users.some(isPublic) && starts.some((name) => ownersStarts.has(name)) ? 'expected' : 'never';
}

/** `disposables.push(() => …)` */
function isKeptAsDisposer(use: ts.Node): boolean {
  const name = isArgument(use) ? lastNameOf((userOf(use) as ts.CallExpression).expression) : undefined;
  return nameDoes(name, 'appends') || nameDoes(name, 'addsEntry') || nameDoes(name, 'takesForRelease');
}

/** `disposables.push(() => socket.close())`, or a `clearTimeout` outside any `stop()`: no further call is expected. */
function tidiesUp(releaser: FunctionNode, release: Event, isOwned: boolean): boolean {
  const handOvers = nameOf(releaser) === undefined ? handOversOf(releaser) : [];
  if (handOvers.some((use) => isKeptAsDisposer(use) || (isOwned && isAsListener(use)))) return true;
  const isTimer = release.kind === 'call' && timerReleases.has(release.name);
  return isTimer && !withCallers(releaser).some((fn) => timerStops.has(nameOf(fn)) || ownersEnds.has(nameOf(fn)));
}

/** `if (this.stopped) return; this.stopped = true;`, where nothing sets the flag back: the owner ends once. */
function runsOnlyOnce(releaser: FunctionNode, { guards }: Event): boolean {
  const isOneWayFlag = (part: Value): boolean => {
    const values = part.kind === 'stored' && !part.place.key ? valuesStoredIn(part.place) : [];
    const later = values.filter((value) => enclosingFunction(value)?.kind !== ts.SyntaxKind.Constructor);
    return (
      later.some((value) => contains(releaser, value)) && later.every(({ kind }) => kind === ts.SyntaxKind.TrueKeyword)
    );
  };
  return guards.some(({ value }) => mentions(value, isOneWayFlag));
}

export function nextCallAfter(releaser: FunctionNode, cache: GetOrCreate, release: Event): NextCall {
  const callers = withCallers(releaser);
  const host = withHosts(releaser).at(-1)!;
  if (callers.some(runsAtExit) || (isCalledOnce(host) && !ts.isExpression(releaser))) return 'never';
  const { variable, object } = chainOf(cache.store.place).at(-1)!;
  const owner = variable?.owner && !isCalledOnce(variable.owner as FunctionNode) ? variable.owner : undefined;
  const isOwned = !!owner || object?.kind === 'instance';
  if (enclosingFunction(releaser) !== owner && cleansUpEffect(releaser, cache)) return 'expected';
  const next = isOwned ? nextCallOnOwner(releaser, cache, owner) : 'expected';
  const isLast =
    isCalledOnce(host) || isTestFile(releaser.getSourceFile()) || callers.some((fn) => programsEnds.has(nameOf(fn)));
  return next === 'expected' &&
    (isLast || (isOwned && runsOnlyOnce(releaser, release)) || tidiesUp(releaser, release, isOwned))
    ? 'unlikely'
    : next;
}
