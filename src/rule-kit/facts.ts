import type * as ts from '../project/typescript.js';

/**
 * What is known of a file, by subject, for `npm run trace` and for tests. Each fact is a node and a few words.
 * A rule may export its own as `facts`, from a `facts.ts` in its folder.
 */
export type Facts = Record<string, (file: ts.SourceFile) => Fact[]>;
export type Fact = readonly [at: ts.Node, words: string];
