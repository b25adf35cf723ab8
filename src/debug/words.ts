// Puts the values and events of a trace into words.
import { basename } from 'node:path';
import { effectsOf } from '../model/platform/calls.js';
import { nameOf, quote, shown } from '../model/syntax/names.js';
import type * as ts from '../project/typescript.js';
import type { Event } from '../model/trace/events.js';
import type { Guard } from '../model/trace/flow.js';
import type { Place, Value } from '../model/trace/values.js';
import { lineOf } from './session.js';

type ValueOf<Kind> = Extract<Value, { kind: Kind }>;

function placeInWords({ variable, object, name, key }: Place, depth = 0): string {
  if (variable) return variable.name;
  return valueInWords(object!, depth + 1) + (key ? `[${valueInWords(key, depth + 1)}]` : `.${shown(name!)}`);
}

function instanceInWords({ role, node }: ValueOf<'instance'>): string {
  if (role === 'cached' || role === 'checked') return `<${role}>`;
  return node ? `new ${quote((node as ts.NewExpression).expression)}` : 'this';
}

function computedInWords({ call, operator, parts }: ValueOf<'computed'>, inner: (part: Value) => string): string {
  if (call) return `${call.global ?? call.name ?? '?'}()`;
  if (operator === '?') return '?';
  return parts.length === 2 ? `(${parts.map(inner).join(` ${operator} `)})` : `${operator}(${parts.map(inner)})`;
}

export function valueInWords(value: Value, depth = 0): string {
  const inner = (part: Value): string => valueInWords(part, depth + 1);
  if (depth > 5) return '…';
  switch (value.kind) {
    case 'literal':
      return value.isMiss ? '<empty>' : typeof value.value === 'string' ? `'${value.value}'` : `${value.value}`;
    case 'instance':
      return instanceInWords(value);
    case 'class':
      return value.cls.name;
    case 'function':
      return `function ${nameOf(value.node) ?? ''}`.trim();
    case 'fresh':
      return value.items ? '[…]' : '{…}';
    case 'argument':
      return quote(value.parameter.name);
    case 'stored':
      return placeInWords(value.place, depth);
    case 'computed':
      return computedInWords(value, inner);
    case 'promise':
      return `promise of ${inner(value.result)}${value.hazards.length ? ', fallible' : ''}`;
    case 'either':
      return `(${(value.logic ? value.parts : value.options).map(inner).join(` ${value.logic ?? '|'} `)})`;
  }
}

function happeningInWords(event: Event): string {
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
      return 'value' in event && event.value ? `${event.kind} ${valueInWords(event.value)}` : event.kind;
  }
}

const guardInWords = ({ value, holds }: Guard): string => `${holds ? 'if' : 'unless'} ${valueInWords(value, 4)}`;

export function eventInWords(event: Event): string {
  const { node, frame, guards, pause, recovering, detached } = event;
  const notes = [
    guards.length > 0 && `${guards.length} open, last ${guardInWords(guards.at(-1)!)}`,
    pause && `after ${pause.kind} at ${lineOf(pause.node)}`,
    recovering && 'on failure',
    detached && 'detached',
  ].filter(Boolean);
  const place = `${basename(node.getSourceFile().fileName)}:${lineOf(node)}`;
  return `${place}  ${'  '.repeat(frame.depth)}${happeningInWords(event)}${notes.length ? `  [${notes.join('; ')}]` : ''}`;
}
