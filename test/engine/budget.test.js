import { expect, test } from 'vitest';
import { lintFiles } from '../../dist/src/index.js';
import { project } from '../cli/project.js';
import { bug } from '../cli/samples.js';

const lines = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('\n');

/** Each subclass's construction runs the whole of a long constructor, and may use a field early. */
const costly = `class Base { constructor() { this.draw();\n${lines(3000, (at) => `this.p${at} = this.q + ${at};`)} } draw() {} }
${lines(400, (at) => `export class Leaf${at} extends Base { items = []; draw() { this.items.push(1); } }`)}\n`;

test('a rule that spends its budget says so, and leaves the others their work', async () => {
  const files = project({ 'a.js': costly + bug });
  const notices = [];
  const found = files.found(await lintFiles('a.js', { cwd: files.root, onNotice: (notice) => notices.push(notice) }));
  expect(notices).toEqual([expect.stringMatching(/a\.js: Too much work .*no-use-before-init/)]);
  expect(found.filter((finding) => finding.includes('no-use-before-init')).length).toBeLessThan(400);
  expect(found).toContain('a.js:3402 no-foreign-return error');
});

test('pruning keeps the suppressions of a rule that did not finish', () => {
  const accepted = { 'a.js': { 'ctor-lint/no-use-before-init': { count: 400 } } };
  const files = project({ 'a.js': costly, 'ctor-lint-suppressions.json': accepted });
  expect(files.run(['--prune-suppressions']).status).toBe(0);
  expect(JSON.parse(files.read('ctor-lint-suppressions.json'))).toEqual(accepted);
});
