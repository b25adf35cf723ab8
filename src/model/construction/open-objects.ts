import * as ts from '../../project/typescript.js';
import type { ClassInfo } from '../classes/class-info.js';
import { lineageOf, selfAndBases } from '../classes/lineage.js';
import { globalNameOf } from '../modules/aliases.js';
import { descendants } from '../syntax/nodes.js';

const locksObject = (node: ts.Node): boolean =>
  ts.isCallExpression(node) &&
  /^Object\.(freeze|seal|preventExtensions|definePropert)/.test(globalNameOf(node.expression) ?? '');

/** Whether `Object.assign` can set any field of an instance: it has no accessor or unseen base, and nothing locks it. */
export function takesAnyField(cls: ClassInfo): boolean {
  const isOpen = ({ members, node }: ClassInfo): boolean =>
    !members.some(({ kind }) => kind === 'getter' || kind === 'setter') && ![...descendants(node)].some(locksObject);
  return !lineageOf(cls).foreign && [...selfAndBases(cls)].every(isOpen);
}
