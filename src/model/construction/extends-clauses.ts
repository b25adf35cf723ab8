import type * as ts from '../../project/typescript.js';
import type { ClassInfo } from '../classes/class-info.js';

/** Where a file puts a class on top of its base: the `extends` clause's expression, or the call of a mixin. */
export const extensionOf = (cls: ClassInfo): ts.Node => cls.application ?? cls.baseExpression ?? cls.node;
