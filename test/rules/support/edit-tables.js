import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { applied, read } from '../suggestions/copies.js';
import { lintSource, ruleOf } from './lint.js';
import { faultsOf, runPrograms } from './run-programs.js';
import { scratchFolder } from './scratch-folder.js';

/** Tests that an edit mends each `repairable` program, and that none is offered for an `unrepairable` one. */
export async function testEdits({ repairable, unrepairable, rule }) {
  const { root, write } = scratchFolder();
  async function lint([title, code], index) {
    const text = `import assert from 'node:assert/strict'\n${code}\n`;
    const messages = await lintSource(text, join(root, 'program.mjs'));
    return { title, index, text, messages: messages.filter((message) => !rule || ruleOf(message) === rule) };
  }

  const [repaired, left] = await Promise.all(
    [repairable, unrepairable].map((each) => Promise.all(Object.entries(each).map(lint))),
  );
  for (const each of repaired) {
    const fix = each.messages[0]?.suggestions?.[0]?.fix;
    each.before = write(`before-${each.index}.mjs`, each.text);
    each.after = write(`after-${each.index}.mjs`, fix ? applied(each.text, fix) : each.text);
  }
  const outcomes = runPrograms(repaired.flatMap(({ before, after }) => [before, after]));

  describe.each(repaired)('the edit for $title', ({ before, after }) => {
    test('mends the program, and leaves no finding', async () => {
      expect(faultsOf(outcomes[before])).not.toEqual([]);
      expect(faultsOf(outcomes[after]), read(after)).toEqual([]);
      expect(await lintSource(read(after), after)).toEqual([]);
    });
  });

  test.each(left)('there is no edit for $title', ({ messages }) => {
    expect(messages.map(({ suggestions = [] }) => suggestions)).toEqual([[]]);
  });
}
