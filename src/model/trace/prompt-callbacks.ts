import * as ts from '../../project/typescript.js';
import { enter } from './calls.js';
import { branch } from './conditions.js';
import { isUntouched } from './places.js';
import type { Tracer } from './tracer.js';
import { type Invocation, unknown, type Value } from './values.js';

/** The callback of a built-in that runs it before it returns, with arguments that the model does not know. */
function promptCallbackOf({ name, global, args: [first, second] }: Invocation): Value | undefined {
  if (name === 'reduce' || name === 'reduceRight' || name === 'sort' || name === 'toSorted') return first;
  const isPattern = first?.kind === 'fresh' && first.node.kind === ts.SyntaxKind.RegularExpressionLiteral;
  return global === 'Array.from' || (isPattern && (name === 'replace' || name === 'replaceAll')) ? second : undefined;
}

export function runPromptCallback(tracer: Tracer, node: ts.Node, call: Invocation): void {
  const callback = promptCallbackOf(call);
  if (callback?.kind !== 'function') return;
  const source = call.global === 'Array.from' ? call.args[0]! : call.receiver;
  if (!source || (source.kind === 'fresh' && source.items?.length === 0 && isUntouched(tracer, source))) return;
  const args = callback.node.parameters.map((parameter) => unknown(parameter, [source]));
  branch(tracer, unknown(node, [source], 'has items'), () => void enter(tracer, callback, undefined, args, node));
}
