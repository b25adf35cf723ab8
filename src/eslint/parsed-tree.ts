import type { SourceCode } from 'eslint';

interface TypeScriptServices {
  program?: unknown;
  esTreeNodeToTSNodeMap?: { get(node: object): unknown };
}

/** The tree that typescript-eslint made of the text. One that belongs to a `Program` may be edited in place later. */
export function parsedTreeOf({ parserServices, ast }: SourceCode): unknown {
  const services = parserServices as TypeScriptServices | undefined;
  return services?.program ? undefined : services?.esTreeNodeToTSNodeMap?.get(ast);
}
