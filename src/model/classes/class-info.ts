import type * as ts from '../../project/typescript.js';
import type { FunctionNode } from '../syntax/nodes.js';
import type { ClassNode, Member } from './members.js';

/** A base whose code can't be read: a global such as `Map`, one of Node's, or an unknown one. */
export interface ForeignBase {
  foreign: 'global' | 'node' | 'unknown';
  name: string;
}

/** A class or a function constructor. Each application of a mixin is a class of its own. */
export interface ClassInfo {
  readonly id: number;
  readonly name: string;
  readonly node: ClassNode;
  readonly constructorNode: FunctionNode | undefined;
  /** The call that applies the mixin, or that makes the class. */
  readonly application?: ts.CallExpression;
  readonly members: Member[];
  readonly baseExpression: ts.Expression | undefined;
  /** Ask `lineageOf` instead, which ends cycles. */
  resolveBase(): ClassInfo | ForeignBase | undefined;
}

export const isReadableClass = (base: ClassInfo | ForeignBase | undefined): base is ClassInfo =>
  !!base && 'node' in base;
