import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { fieldOf } from '../../src/model/classes/lineage.js';
import { accessOf, shown } from '../../src/model/syntax/names.js';
import { isPlainAssignment } from '../../src/model/syntax/nodes.js';
import type { Event } from '../../src/model/trace/events.js';
import * as ts from '../../src/project/typescript.js';
import type { Suggestion } from '../../src/rule-kit/contract.js';
import { insertBefore, isTypeScript, replace } from '../../src/rule-kit/text-edits.js';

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
