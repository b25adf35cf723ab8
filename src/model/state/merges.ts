import * as ts from '../../project/typescript.js';
import { importSourceOf } from '../modules/aliases.js';
import { exportedNameOf } from '../modules/imported-names.js';
import { globalDoes } from '../platform/calls.js';
import { type LibraryCallee, mergeLibraryOf, mergesDeeply } from '../platform/merge-libraries.js';
import { newId } from '../syntax/ids.js';
import { accessOf, lastNameOf, quote } from '../syntax/names.js';
import { isSmall, plainCallee } from '../syntax/nodes.js';
import type { Event, EventOf, Trace } from '../trace/events.js';
import { asFunction, isImported } from '../trace/identify.js';
import { traceInvocation } from '../trace/traces.js';
import { chainOf, type Invocation, mentions, placeOf, TRUE, unknown, type Value } from '../trace/values.js';

/** A call that writes the properties of some of its arguments into another. */
export interface Merge {
  event: EventOf<'call'>;
  target: Value;
  sources: readonly Value[];
  /** Whether a further object can go in before the target. */
  takesManySources: boolean;
}

function libraryCalleeOf({ expression }: ts.CallExpression): LibraryCallee {
  const callee = plainCallee(expression);
  const access = accessOf(callee);
  const name = ts.isIdentifier(callee) ? exportedNameOf(callee) : access?.name;
  const member = name === 'default' ? undefined : name;
  const module = importSourceOf(callee);
  return { module, member, global: module === undefined && access ? lastNameOf(access.object) : undefined };
}

/** A merge by a library that the platform's table knows. */
export function libraryMergeBy(event: EventOf<'call'>): Merge | undefined {
  const { node, args, followed, callee } = event;
  const library = !followed && args.length > 1 && ts.isCallExpression(node) && mergeLibraryOf(libraryCalleeOf(node));
  // The file's own `_` or `$` is judged by its code.
  if (!library || (!isImported(callee) && asFunction(callee))) return undefined;
  const isFlagged = library.takesDeepFlag && args[0]!.kind === 'literal';
  const [target, ...sources] = args.slice(isFlagged ? 1 : 0);
  return sources.length ? { event, target: target!, sources, takesManySources: !library.takesOneSource } : undefined;
}

/** `merge({ client: DEFAULTS }, config)`: a deep merge also writes into the objects that its new target holds. */
export function deepMergeInto(event: EventOf<'call'>, fits: (target: Value) => boolean): Merge | undefined {
  const merge = libraryMergeBy(event);
  if (merge?.target.kind !== 'fresh' || !ts.isObjectLiteralExpression(merge.target.node)) return undefined;
  const { module, member } = libraryCalleeOf(event.node as ts.CallExpression);
  const { properties } = merge.target.node;
  const isDeep = event.args[0] === TRUE || mergesDeeply(member ?? module);
  const held = merge.target.parts.find((part, index) => properties[index]?.name && fits(part));
  return isDeep && held ? { ...merge, target: held, takesManySources: false } : undefined;
}

const MERGE_STEPS = 400;

/** Whether a function that can be read copies properties, whatever their names, from `sources` into `target`. */
function copiesInto(call: Invocation, target: Value, sources: readonly Value[]): boolean {
  const trace = traceInvocation(call, {
    helpers: (fn, depth) => depth < 2 && isSmall(fn),
    steps: MERGE_STEPS,
    callbacks: true,
  });
  const isFromSources = (value: Value): boolean => mentions(value, (part) => sources.some(({ id }) => id === part.id));
  const copies = ({ place, value, how }: EventOf<'write'>): boolean => {
    if (place.object?.id !== target.id || !place.key || place.inCollection || !isFromSources(value)) return false;
    // `table[key] = value` files one entry under the caller's key.
    return how === 'merge' || isEachKey(place.key);
  };
  const mergesInto = (inner: EventOf<'call'>): boolean => libraryMergeBy(inner)?.target.id === target.id;
  return !!trace && (trace.all('write').some(copies) || trace.all('call').some(mergesInto));
}

/** The variable of a `for…in`, or an item of a list such as `Object.keys(source)`. */
function isEachKey(key: Value): boolean {
  if (key.kind === 'computed') return key.node.kind === ts.SyntaxKind.ForInStatement;
  return key.kind === 'stored' && chainOf(key.place).some(({ inCollection }) => inCollection);
}

/** The merge that a call is, if it writes into a value that `fits`. Other files are read only for such a value. */
export function mergeInto(event: EventOf<'call'>, fits: (target: Value) => boolean): Merge | undefined {
  const { global, args } = event;
  const [target, ...sources] = args.slice(args[0]?.kind === 'literal' ? 1 : 0);
  if (!target || !sources.length || !fits(target)) return undefined;
  if (globalDoes(global, 'merges')) return { event, target, sources, takesManySources: true };
  const known = libraryMergeBy(event);
  return (
    known ?? (copiesInto(event, target, sources) ? { event, target, sources, takesManySources: false } : undefined)
  );
}

/** A merge that a trace did not follow, as the write that it makes. */
export function writeOf({ event, target, sources }: Merge): EventOf<'write'> {
  const { node } = event;
  const place = { id: newId(), slot: undefined, node, object: target, holder: placeOf(target), key: unknown(node) };
  return { ...event, kind: 'write', place, value: unknown(node, sources), how: 'merge', target };
}

/** The writes of a trace, with those of the merges into a fitting value that it did not follow. */
export function writesWithMerges(trace: Trace, fits: (target: Value) => boolean): EventOf<'write'>[] {
  const merges = trace.all('call').flatMap((call) => (call.followed ? [] : (mergeInto(call, fits) ?? [])));
  return [...trace.all('write'), ...merges.map(writeOf)];
}

/** How the code spells the function that an event calls. */
export const calleeOf = ({ node }: Event): string => quote((node as ts.CallExpression).expression);
