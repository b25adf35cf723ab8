import type * as ts from '../../project/typescript.js';

const FACTS = Symbol();
let factCount = 0;

/**
 * Memoises a fact that depends on one file alone, for as long as its tree lives. The fact is kept on the tree: in a
 * `WeakMap` it would keep the tree from being collected young, which costs more than working most facts out.
 */
export function perFile<T>(workOut: (file: ts.SourceFile) => T): (file: ts.SourceFile) => T {
  const index = factCount++;
  return (file) => {
    const facts = ((file as ts.SourceFile & { [FACTS]?: T[] })[FACTS] ??= new Array<T>(factCount));
    return (facts[index] ??= workOut(file));
  };
}

/** The same for a fact about a node, such as a class. */
export function perNode<N extends ts.Node, T>(workOut: (node: N) => T): (node: N) => T {
  const factsIn = perFile(() => new Map<N, T>());
  return (node) => {
    const facts = factsIn(node.getSourceFile());
    if (!facts.has(node)) facts.set(node, workOut(node));
    return facts.get(node)!;
  };
}
