import * as ts from '../../project/typescript.js';
import { libraryMergeBy } from '../modules/merge-calls.js';
import { newId } from '../syntax/ids.js';
import { quote } from '../syntax/names.js';
import type { Event, EventOf } from '../trace/events.js';
import { placeOf, unknown } from '../trace/values.js';

/** A library's merge, which a trace does not follow, as the write that it makes. */
export function writeByMerge(event: EventOf<'call'>): EventOf<'write'> | undefined {
  const { node, args, followed, global } = event;
  const merge = !followed && global !== 'Object.assign' && ts.isCallExpression(node) && libraryMergeBy(node);
  const [target, ...sources] = merge ? args.slice(merge.target) : [];
  if (!target || !sources.length) return undefined;
  const place = { id: newId(), slot: undefined, node, object: target, holder: placeOf(target), key: unknown(node) };
  return { ...event, kind: 'write', place, value: unknown(node, sources), how: 'merge', target };
}

/** How the code spells the function that an event calls. */
export const calleeOf = ({ node }: Event): string => quote((node as ts.CallExpression).expression);
