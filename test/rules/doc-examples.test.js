import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { lintText } from '../../dist/src/index.js';
import { ruleNames } from '../../dist/src/catalog/catalog.js';
import { isChosen, marksIn, projectRoot } from './support/cases.js';
import { byDefault, lintSource, ruleOf } from './support/lint.js';
import { scratchFolder } from './support/scratch-folder.js';

const { root } = scratchFolder();
const read = (page) => readFileSync(join(projectRoot, page), 'utf8');
const pageOf = (rule) => join('rules', rule, 'README.md');
const pages = [
  'README.md',
  ...ruleNames.filter(isChosen).map(pageOf),
  ...readdirSync(join(projectRoot, 'docs'), { recursive: true }).map((name) => join('docs', name)),
].filter((name) => name.endsWith('.md'));

const extensions = { javascript: 'js', typescript: 'ts' };

/** An example is wrong if it stands under a rule page's "Wrong" heading, or has an `// expect:` comment. */
function examplesIn(page) {
  const text = read(page);
  const blocks = text.matchAll(/^ *```([cm]?[jt]sx?|javascript|typescript)\b.*\n([^]*?)^ *```/gm);
  return [...blocks].map(({ 1: language, 2: code, index }) => {
    const above = text.slice(0, index).split('\n');
    const heading = above.findLast((line) => line.startsWith('## '));
    const expected = heading === '## Wrong' ? [basename(dirname(page))] : marksIn(code).map(({ rule }) => rule);
    return { page, line: above.length, heading, code, extension: extensions[language] ?? language, expected };
  });
}

test.each(pages.flatMap(examplesIn).map((example) => [example.page, example.line, example]))(
  'the example at %s:%i is judged as its page says',
  async (_page, _line, { code, extension, expected }) => {
    const messages = await lintSource(code, join(root, `example.${extension}`));
    expect(messages.map(ruleOf)).toEqual(expected);
  },
);

const wrongExamples = pages.flatMap(examplesIn).filter(({ heading }) => heading === '## Wrong');

test.each(wrongExamples.map((example) => [example.page, example.line, example]))(
  'the wrong example at %s:%i is reported by default',
  async (_page, _line, { code, extension, expected }) => {
    const filePath = join(root, `example.${extension}`);
    const [{ messages }] = await lintText(code, { ...byDefault, configFile: false, filePath });
    expect(messages.map(ruleOf)).toEqual(expected);
  },
);

describe.each(ruleNames.filter(isChosen))('the page of %s', (rule) => {
  test('has a wrong and a right example, what is accepted, and the limits', () => {
    const headings = examplesIn(pageOf(rule)).map(({ heading }) => heading);
    expect(headings).toEqual(expect.arrayContaining(['## Wrong', '## Right']));
    expect(read(pageOf(rule))).toMatch(/^## Accepted$[^]+^## Known limits$/m);
  });

  test('fits the 80 columns of a terminal', () => {
    const lines = read(pageOf(rule)).split('\n');
    expect(lines.filter((line) => line.length > 80)).toEqual([]);
  });
});
