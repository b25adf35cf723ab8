import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { askModel, lineOf } from '../../dist/src/debug/session.js';

/**
 * Gives a `test` for snippets whose `//= …` comments state all that `factsIn` must find, line by line.
 * `factsIn(file)` gives pairs of a node and words, as the entries of `src/debug/facts.ts` do.
 */
export function inferring(factsIn) {
  return (title, snippet, extension = 'js') =>
    test(title, () => {
      const stated = snippet.split('\n').flatMap((text, index) =>
        text
          .split('//=')
          .slice(1)
          .map((words) => `${index + 1}: ${words.trim()}`),
      );
      const inferred = askModel(join(tmpdir(), `snippet.${extension}`), snippet, (file) =>
        factsIn(file).map(([node, words]) => `${lineOf(node)}: ${words}`),
      );
      expect(inferred.sort()).toEqual(stated.sort());
    });
}
