import * as ts from '../../project/typescript.js';
import { globalNameOf } from '../modules/definitions.js';
import { assignmentTo } from '../syntax/nodes.js';
import { outlineOf, reflectionCalls } from '../syntax/outline.js';

/** Code that gives an object a prototype, other than by `new`. */
export interface PrototypeGrant {
  node: ts.Node;
  prototype: ts.Expression;
  /** Left out where the same code makes the object. */
  object?: ts.Expression;
}

export function* prototypeGrantsIn(file: ts.SourceFile): Generator<PrototypeGrant> {
  for (const node of reflectionCalls(file, 'create', 'setPrototypeOf')) {
    const global = globalNameOf(node.expression) ?? '';
    const [first, second] = node.arguments;
    if (first && global === 'Object.create') yield { node, prototype: first };
    if (second && /^(Object|Reflect)\.setPrototypeOf$/.test(global)) yield { node, prototype: second, object: first };
  }
  for (const link of outlineOf(file).protoLinks) {
    if (ts.isPropertyAssignment(link)) yield { node: link.parent, prototype: link.initializer };
    else {
      const node = assignmentTo(link);
      if (node) yield { node, prototype: node.right, object: link.expression };
    }
  }
}
