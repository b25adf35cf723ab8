import type { ClassInfo } from '../../model/classes/classes.js';
import { fieldOf } from '../../model/classes/lineage.js';
import { accessOf, shown } from '../../model/syntax/names.js';
import { isPlainAssignment } from '../../model/syntax/nodes.js';
import type { Event } from '../../model/trace/events.js';
import * as ts from '../../project/typescript.js';
import type { Suggestion } from '../contract.js';
import { insertBefore, isTypeScript, replace } from './text-edits.js';

export function guardFor(event: Event, at: ts.Node, cls: ClassInfo | undefined): Suggestion[] | undefined {
  const { node } = event;
  const key = event.kind === 'write' ? event.place.name : undefined;
  if (node !== at || key === undefined) return undefined;
  const description = `Set \`${shown(key)}\` only if the instance has none`;
  if (ts.isPropertyDeclaration(node)) {
    const isSimple =
      node.initializer && !ts.isBinaryExpression(node.initializer) && !ts.isConditionalExpression(node.initializer);
    const fits = isSimple && ts.isIdentifier(node.name) && !isTypeScript(node);
    return fits ? [{ description, edits: [insertBefore(node.initializer, `this.${key} ?? `)] }] : undefined;
  }
  // Where a declaration gives the field a value first, `??=` would never write.
  const declared = cls && fieldOf(cls, key);
  const isSetBefore = declared?.value && declared.node !== node;
  const fits = isPlainAssignment(node) && accessOf(node.left) && !isSetBefore;
  return fits ? [{ description, edits: [replace(node.operatorToken, '??=')] }] : undefined;
}
