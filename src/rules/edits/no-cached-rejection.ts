import { lastNameOf } from '../../model/syntax/names.js';
import { isAssignment, unwrap } from '../../model/syntax/nodes.js';
import * as ts from '../../project/typescript.js';
import type { Report } from '../contract.js';
import { insertAfter, isTypeScript, lineBreakAt } from './text-edits.js';

export function clearOnRejection(store: ts.Node): Report['suggestions'] {
  const [key, entry] = ts.isCallExpression(store) && lastNameOf(store.expression) === 'set' ? store.arguments : [];
  const value = isAssignment(store) ? store.right : entry;
  if (!value || !(ts.isCallExpression(value) || ts.isIdentifier(value) || ts.isNewExpression(value))) return undefined;
  const target = isAssignment(store) ? unwrap(store.left) : undefined;
  let clear: string;
  if (!target)
    clear = `${((store as ts.CallExpression).expression as ts.PropertyAccessExpression).expression.getText()}.delete(${key!.getText()})`;
  else clear = ts.isElementAccessExpression(target) ? `delete ${target.getText()}` : `${target.getText()} = undefined`;
  const line = lineBreakAt(store);
  const step = line.endsWith('\t') ? '\t' : '  ';
  const text = `.catch((error${isTypeScript(store) ? ': unknown' : ''}) => {${line}${step}${clear};${line}${step}throw error;${line}})`;
  return ts.isIdentifier(value)
    ? undefined
    : [{ description: 'Clear the slot when the promise rejects', edits: [insertAfter(value, text)] }];
}
