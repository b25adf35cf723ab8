import type * as ts from '../project/typescript.js';
import { globalNameOf } from './definitions.js';
import { assignmentTo } from './syntax/nodes.js';
import { reflectionCalls } from './syntax/outline.js';
import { accessesNamed, propertiesNamed } from './syntax/scope.js';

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
  if (!file.text.includes('__proto__')) return;
  for (const { parent, initializer } of propertiesNamed(file, '__proto__'))
    yield { node: parent, prototype: initializer };
  for (const access of accessesNamed(file, '__proto__')) {
    const node = assignmentTo(access);
    if (node) yield { node, prototype: node.right, object: access.expression };
  }
}
