import * as ts from '../../project/typescript.js';
import { does } from '../platform/calls.js';
import { enter } from './calls.js';
import { branch } from './conditions.js';
import { isUntouched } from './places.js';
import type { Tracer } from './tracer.js';
import { type Invocation, unknown, type Value } from './values.js';

/** The callback of a built-in that runs it before it returns, with arguments that the model does not know. */
function promptCallbackOf(call: Invocation): Value | undefined {
  const [first, second] = call.args;
  if (does(call, 'callsFirstAtOnce')) return first;
  const isPattern = first?.kind === 'fresh' && first.node.kind === ts.SyntaxKind.RegularExpressionLiteral;
  return does(call, 'callsSecondAtOnce') || (isPattern && does(call, 'callsForMatches')) ? second : undefined;
}

export function runPromptCallback(tracer: Tracer, node: ts.Node, call: Invocation): void {
  const callback = promptCallbackOf(call);
  if (callback?.kind !== 'function') return;
  const source = does(call, 'callsSecondAtOnce') ? call.args[0]! : call.receiver;
  if (!source || (source.kind === 'fresh' && source.items?.length === 0 && isUntouched(tracer, source))) return;
  const args = callback.node.parameters.map((parameter) => unknown(parameter, [source]));
  branch(tracer, unknown(node, [source], 'has items'), () => void enter(tracer, callback, undefined, args, node));
}
