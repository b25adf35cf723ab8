import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { lintFiles, lintText } from '../../dist/src/index.js';
import { ruleNames } from '../../dist/src/catalog/catalog.js';
import { isChosen, marksIn, projectRoot } from './support/cases.js';
import { byDefault, ruleOf } from './support/lint.js';
import { scratchFolder } from './support/scratch-folder.js';

const { root, write } = scratchFolder();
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

/** An example of several files names each in a comment, such as `// main.js`. */
async function findingsOf({ page, line, code, extension }, settings) {
  const options = { ...settings, configFile: false };
  const [, ...parts] = code.split(/^\/\/ ([\w-]+\.[cm]?[jt]sx?)\n/m);
  const paths = parts.flatMap((name, at) => (at % 2 ? [] : write(join(`${page}-${line}`, name), parts[at + 1])));
  const results = await (paths.length > 1
    ? lintFiles(paths, options)
    : lintText(code, { ...options, filePath: join(root, `example.${extension}`) }));
  return results.flatMap(({ messages }) => messages.map(ruleOf));
}

test.each(pages.flatMap(examplesIn).map((example) => [example.page, example.line, example]))(
  'the example at %s:%i is judged as its page says',
  async (_page, _line, example) => {
    expect(await findingsOf(example, { preset: 'strict' })).toEqual(example.expected);
  },
);

const wrongExamples = pages.flatMap(examplesIn).filter(({ heading }) => heading === '## Wrong');

test.each(wrongExamples.map((example) => [example.page, example.line, example]))(
  'the wrong example at %s:%i is reported by default',
  async (_page, _line, example) => {
    expect(await findingsOf(example, byDefault)).toEqual(example.expected);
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
