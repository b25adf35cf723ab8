import { truncateSync } from 'node:fs';
import { expect, test } from 'vitest';
import { project } from '../cli/project.js';
import { bug } from '../cli/samples.js';

const numbered = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');

function lintInSmallHeap(folder) {
  return folder.lint(['--preset', 'strict'], { nodeArgs: ['--max-old-space-size=1024'] });
}

test('a file past a limit gets a message, and the others are linted', () => {
  const folder = project({
    'binary.ts': Buffer.alloc(1000, '\0\x01\x80\xff', 'latin1'),
    'dense.ts': 'a();\n'.repeat(2_000_000),
    'fine.js': bug,
    'huge.ts': '',
    'nested.ts': `a = ${'['.repeat(50_000)}${']'.repeat(50_000)};`,
    'parentheses.ts': `a = ${'('.repeat(50_000)}1${')'.repeat(50_000)};`,
  });
  truncateSync(folder.path('huge.ts'), 100 * 2 ** 20);
  const { results, status } = lintInSmallHeap(folder);
  expect(results.map(({ messages }) => messages.map(({ message }) => message))).toEqual(
    [/binary/, /too large/, /Box/, /too large/, /too deeply/, /too deeply/].map((cause) => [
      expect.stringMatching(cause),
    ]),
  );
  expect(status).toBe(1);
});

test.each([
  ['a 17 MB string', () => `export const data = '${'AGFzbQ+/'.repeat(40).padEnd(2000, 'A').repeat(8500)}';`],
  [
    'a 20,000-term concatenation',
    () => `class Text { constructor(a) { this.text = ${'a + /* eslint-x */ '.repeat(20_000)}a; } }`,
  ],
  [
    'a 3,000-class hierarchy',
    () =>
      `class C0 { constructor() { this.start(); } start() {} }\n` +
      numbered(3000, (n) => `class C${n + 1} extends C${n} { f${n} = 1; constructor() { super(); this.g${n} = 2; } }`),
  ],
  [
    'a 10 MB bundle',
    () =>
      numbered(
        42_000,
        (n) => `class Widget${n} {
  constructor(options) {
    this.options = options;
    this.children = [];
  }
  append(child) {
    if (!this.children.includes(child)) this.children.push(child);
    return this.children.length + this.options.offset;
  }
}`,
      ),
  ],
])('%s is linted to its last line', (_, make) => {
  const text = `${make()}\n${bug}`;
  const { found, stderr } = lintInSmallHeap(project({ 'a.ts': text }));
  expect({ found, stderr }).toEqual({
    found: [`a.ts:${text.split('\n').length - 1} no-foreign-return error`],
    stderr: '',
  });
});
