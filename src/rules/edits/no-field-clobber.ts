import * as ts from '../../project/typescript.js';
import type { Edit, Suggestion } from '../contract.js';
import { insertBefore, isTypeScript, remove, replace } from './text-edits.js';

/** Keeps a field from creating a property. A decorator needs the field as it is. */
export function createNoProperty(node: ts.PropertyDeclaration): Suggestion[] | undefined {
  if (node.modifiers?.some(ts.isDecorator)) return undefined;
  if (!isTypeScript(node)) return [{ description: 'Remove the declaration', edits: [remove(node)] }];
  const edits: Edit[] = [];
  const override = node.modifiers?.find(({ kind }) => kind === ts.SyntaxKind.OverrideKeyword);
  const readonly = node.modifiers?.find(({ kind }) => kind === ts.SyntaxKind.ReadonlyKeyword);
  edits.push(override ? replace(override, 'declare') : insertBefore(readonly ?? node.name, 'declare '));
  if (node.exclamationToken) edits.push(replace(node.exclamationToken, ''));
  return [{ description: 'Make the field a type only, with `declare`', edits }];
}
