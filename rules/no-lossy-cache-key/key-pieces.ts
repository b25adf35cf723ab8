import type { Value } from '../../src/model/trace/values.js';
import { isRestArgument } from './inputs.js';

const isNotEmpty = (piece: Value): boolean => piece.kind !== 'literal' || piece.value !== '';

/** The pieces that a key is strung together from. */
export function piecesOf(key: Value): readonly Value[] {
  if (key.kind !== 'computed') return [key];
  if (key.operator === 'template' || key.operator === '+') {
    return key.parts.flatMap(piecesOf).filter(isNotEmpty);
  }
  const { name, global, receiver, args = [] } = key.call ?? {};
  const [first] = args;
  if (global === 'String' && first) return piecesOf(first);
  if (name === 'toString' && receiver && !first) return piecesOf(receiver);
  if (name === 'concat' && receiver && receiver.kind !== 'fresh')
    return [receiver, ...args].flatMap(piecesOf).filter(isNotEmpty);
  const items =
    receiver?.kind === 'fresh'
      ? receiver.items
      : receiver && isRestArgument(receiver)
        ? [receiver, receiver]
        : undefined;
  if (name !== 'join' || !items) return [key];
  const isEmpty = !!first && !isNotEmpty(first);
  return items.flatMap((item) => (isEmpty ? piecesOf(item) : [...piecesOf(item), key]));
}
