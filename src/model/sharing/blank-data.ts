import * as ts from '../../project/typescript.js';
import { isNullish, unwrap } from '../syntax/nodes.js';

const LONGEST_BLANK = 80;

/** `0`, `''`, `[]` or `new Map()`: what state starts as. */
export function isBlank(expression: ts.Expression): boolean {
  const value = unwrap(expression);
  const text = value.end - value.pos < LONGEST_BLANK ? value.getText() : '';
  return isNullish(value) || /^(0|''|""|\[\]|\{\}|new \w+(<.*>)?\(\)|Date\.now\(\))$/.test(text);
}

const startsBlank = (part: ts.Node): boolean => ts.isPropertyAssignment(part) && isBlank(part.initializer);

/** `{ name, hits: 0, visitors: [] }` is a record to be filled in by those who ask for it. */
export const isPartlyBlank = (node: ts.Node): boolean =>
  ts.isObjectLiteralExpression(node) && node.properties.some(startsBlank);

export const isAllBlank = (node: ts.Node): boolean =>
  ts.isObjectLiteralExpression(node) && node.properties.every(startsBlank);
