import { does } from '../platform/calls.js';
import { consumers } from '../platform/signals.js';
import type { Guard } from '../trace/flow.js';
import { type Computed, mentions, type Value } from '../trace/values.js';

const DEEPEST_PART = 12;

const asksOfArgument = (value: Value): boolean => mentions(value, ({ kind }) => kind === 'argument');

/** Whether a call that can't be read is taken to give the same again: it asks about an argument, and takes nothing. */
function isRepeatable(value: Computed): boolean {
  const { call } = value;
  if (!call) return true;
  const changes = consumers.has(call.name) || does(call, 'removes') || does(call, 'drawsRandom');
  return !changes && asksOfArgument(value);
}

/** Whether two values come from the same code, run on the same inputs. */
function isAlike(one: Value, other: Value, depth: number): boolean {
  if (one.id === other.id) return true;
  if (one.kind !== other.kind || one.parts.length !== other.parts.length || depth > DEEPEST_PART) return false;
  const hasLikeParts = (): boolean => one.parts.every((part, index) => isAlike(part, other.parts[index]!, depth + 1));
  switch (one.kind) {
    case 'either':
      return hasLikeParts();
    case 'stored':
      return one.parts.length > 0 && one.place.node === (other as typeof one).place.node && hasLikeParts();
    case 'computed':
      return one.node === (other as typeof one).node && isRepeatable(one) && hasLikeParts();
    case 'fresh':
    case 'function':
      return one.node === (other as typeof one).node && hasLikeParts();
    default:
      return false;
  }
}

/** Whether a later test asks what an earlier one did, and so must come out the same way. */
export const isSameTest = (earlier: Guard, later: Guard): boolean =>
  earlier.holds === later.holds &&
  (earlier.value.id === later.value.id || asksOfArgument(later.value)) &&
  isAlike(earlier.value, later.value, 0);
