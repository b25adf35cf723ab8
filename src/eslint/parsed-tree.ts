import type { SourceCode } from './types.js';

/** The tree that typescript-eslint made of the text. One that belongs to a `Program` may be edited in place later. */
export function parsedTreeOf({ parserServices, ast }: SourceCode): unknown {
  return parserServices?.program ? undefined : parserServices?.esTreeNodeToTSNodeMap?.get(ast);
}
