import type { GetOrCreate } from '../../src/model/caches/cache.js';
import { argumentsFor, isInternal } from '../../src/model/classes/routines.js';
import { onlyValueOf } from '../../src/model/modules/aliases.js';
import { descendants, unwrap } from '../../src/model/syntax/nodes.js';
import { bindingOf } from '../../src/model/syntax/scope.js';
import * as ts from '../../src/project/typescript.js';
import { type Input, inputsOf } from './inputs.js';

function variablesIn(expression: ts.Expression, depth = 0): string[] {
  const names = [unwrap(expression), ...descendants(expression)].filter(ts.isIdentifier);
  return names.flatMap((name) => {
    const value = depth < 3 && bindingOf(name).owner ? onlyValueOf(bindingOf(name)) : undefined;
    return value ? [name.text, ...variablesIn(value, depth + 1)] : [name.text];
  });
}

/** A text that is equal for two expressions if they are the same code, whatever their layout. */
export function shapeOf(code: ts.Node | undefined): string {
  const parts = (node: ts.Node): unknown[] => [
    node.kind,
    (node as ts.Identifier).text,
    (node as ts.PrefixUnaryExpression).operator,
  ];
  return JSON.stringify(code ? [code, ...descendants(code)].map(parts) : []);
}

export const isSameCode = (one: ts.Node | undefined, other: ts.Node | undefined): boolean =>
  shapeOf(one) === shapeOf(other);

export function readsParameter(expression: ts.Expression): boolean {
  const names = [unwrap(expression), ...descendants(expression)].filter(ts.isIdentifier);
  return names.map(bindingOf).some(({ declaration }) => declaration && ts.isParameter(declaration));
}

/** Whether each caller of an internal function passes the same value for an input, or one that its key holds. */
export function isSettledByCallers({ routine, keys }: GetOrCreate, input: Input): boolean {
  const passed = isInternal(routine.fn) ? argumentsFor(input.parameter) : [];
  if (!passed.length) return false;
  const isFixed = (value: ts.Expression | undefined): boolean =>
    isSameCode(value, passed[0]) && !(value && readsParameter(value));
  if (passed.every(isFixed) && passed.length > 1) return true;
  const keyArguments = inputsOf(keys).map(({ parameter }) => argumentsFor(parameter));
  return passed.every((value, call) => {
    const inKey = keyArguments.flatMap((each) => (each[call] ? variablesIn(each[call]) : []));
    return !!value && variablesIn(value).some((name) => inKey.includes(name));
  });
}
