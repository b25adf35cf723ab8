import { expect, test } from 'vitest';
import { lintFiles, lintText } from '../../dist/src/index.js';
import { project } from './project.js';
import { bug, cachingBase, plainBase, subclassOf } from './samples.js';

test('lintFiles gives what --format json prints', async () => {
  const files = project({ 'src/base.js': cachingBase, 'src/a.js': subclassOf('./base.js') });
  const results = await lintFiles('src', { cwd: files.root });
  expect(results).toEqual(files.lint(['src']).results);
  expect(results[0].messages).toMatchObject([
    {
      ruleId: 'ctor-lint/no-unguarded-reinit',
      severity: 2,
      line: 4,
      column: 3,
      message: expect.stringContaining('(src/base.js:5)'),
      related: expect.arrayContaining([expect.objectContaining({ filePath: files.path('src/base.js'), line: 5 })]),
    },
  ]);
});

test('lintText follows the imports and the config of its filePath, and sees edits to both', async () => {
  const files = project({ 'base.js': cachingBase, 'ctor-lint.config.json': {} });
  const lint = async () =>
    files.found(await lintText(subclassOf('./base.js'), { cwd: files.root, filePath: 'new.js' }));
  expect(await lint()).toEqual(['new.js:4 no-unguarded-reinit error']);
  files.write({ 'ctor-lint.config.json': { rules: { 'no-unguarded-reinit': 'warn' } } });
  expect(await lint()).toEqual(['new.js:4 no-unguarded-reinit warn']);
  files.write({ 'base.js': plainBase });
  expect(await lint()).toEqual([]);
});

test('options lie over the config, and an ignored path gives a notice and no result', async () => {
  const { root: cwd } = project({ 'ctor-lint.config.json': { ignores: ['gen'] } });
  expect(await lintText(bug, { cwd, rules: { 'no-foreign-return': 'warn' } })).toMatchObject([{ warningCount: 1 }]);
  const notices = [];
  expect(await lintText(bug, { cwd, filePath: 'gen/a.js', onNotice: (notice) => notices.push(notice) })).toEqual([]);
  expect(notices).toEqual([expect.stringContaining('gen/a.js: skipped')]);
});

test('mistakes reject with a message', async () => {
  await expect(lintFiles('none', { cwd: project().root })).rejects.toThrow('No files to lint match "none"');
  await expect(lintFiles([1])).rejects.toThrow('expected paths or globs');
  await expect(lintText()).rejects.toThrow('expected a string of code');
  await expect(lintText('', { filepath: 'a.js' })).rejects.toThrow('Did you mean "filePath"?');
  await expect(lintText('', { rules: { 'no-such': 'off' } })).rejects.toThrow('unknown rule "no-such"');
});
