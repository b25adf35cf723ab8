// Puts the values and events of a trace into words.
import { basename } from 'node:path';
import { effectsOf } from '../../dist/src/model/platform/calls.js';
import { nameOf, quote, shown } from '../../dist/src/model/syntax/names.js';
import { lineOf } from './session.js';

export function placeInWords({ variable, object, name, key }, depth = 0) {
  if (variable) return variable.name;
  return valueInWords(object, depth + 1) + (key ? `[${valueInWords(key, depth + 1)}]` : `.${shown(name)}`);
}

function instanceInWords({ role, node }) {
  if (role === 'cached' || role === 'checked') return `<${role}>`;
  return node ? `new ${quote(node.expression)}` : 'this';
}

function computedInWords({ call, operator, parts }, inner) {
  if (call) return `${call.global ?? call.name ?? '?'}()`;
  if (operator === '?') return '?';
  return parts.length === 2 ? `(${parts.map(inner).join(` ${operator} `)})` : `${operator}(${parts.map(inner)})`;
}

export function valueInWords(value, depth = 0) {
  const inner = (part) => valueInWords(part, depth + 1);
  if (depth > 5) return '…';
  const words = {
    literal: () => (value.isMiss ? '<empty>' : typeof value.value === 'string' ? `'${value.value}'` : `${value.value}`),
    instance: () => instanceInWords(value),
    class: () => value.cls.name,
    function: () => `function ${nameOf(value.node) ?? ''}`.trim(),
    fresh: () => (value.items ? '[…]' : '{…}'),
    argument: () => quote(value.parameter.name),
    stored: () => placeInWords(value.place, depth),
    computed: () => computedInWords(value, inner),
    promise: () => `promise of ${inner(value.result)}${value.hazards.length ? ', fallible' : ''}`,
    either: () => `(${(value.logic ? value.parts : value.options).map(inner).join(` ${value.logic ?? '|'} `)})`,
  };
  return words[value.kind]();
}

export function happeningInWords(event) {
  switch (event.kind) {
    case 'read':
      return `read ${placeInWords(event.place)}`;
    case 'write':
      return `${event.how} ${placeInWords(event.place)} = ${valueInWords(event.value)}`;
    case 'call': {
      const effects = effectsOf(event);
      const known = effects.length ? ` {${effects.join(', ')}}` : event.followed ? '' : ' {not followed}';
      return `call ${event.global ?? event.name ?? '?'}(${event.args.map((each) => valueInWords(each)).join(', ')})${known}`;
    }
    case 'new':
      return valueInWords(event.value);
    default:
      return event.value ? `${event.kind} ${valueInWords(event.value)}` : event.kind;
  }
}

const guardInWords = ({ value, holds }) => `${holds ? 'if' : 'unless'} ${valueInWords(value, 4)}`;

export function eventInWords(event) {
  const { node, frame, guards, pause, recovering, detached } = event;
  const notes = [
    guards.length > 0 && `${guards.length} open, last ${guardInWords(guards.at(-1))}`,
    pause && `after ${pause.kind} at ${lineOf(pause.node)}`,
    recovering && 'on failure',
    detached && 'detached',
  ].filter(Boolean);
  const place = `${basename(node.getSourceFile().fileName)}:${lineOf(node)}`;
  return `${place}  ${'  '.repeat(frame.depth)}${happeningInWords(event)}${notes.length ? `  [${notes.join('; ')}]` : ''}`;
}
