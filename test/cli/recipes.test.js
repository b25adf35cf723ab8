import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { bin, plainEnv, project } from './project.js';
import { bug, clean } from './samples.js';

const manual = readFileSync(new URL('../../docs/ci.md', import.meta.url), 'utf8');

test('the GitLab job blames a merge request for its own findings only, in either kind of pipeline', () => {
  const command = /npx ctor-lint(.*CI_MERGE_REQUEST.*)/.exec(manual)[1];
  const files = project().commit({ 'a.js': clean });
  const head = () => files.git('rev-parse', 'HEAD').trim();
  const base = head();
  const job = (target) =>
    spawnSync(`"${process.execPath}" "${bin}"${command} --format compact`, {
      shell: true,
      cwd: files.root,
      encoding: 'utf8',
      env: { ...plainEnv, CI_MERGE_REQUEST_DIFF_BASE_SHA: base, CI_MERGE_REQUEST_TARGET_BRANCH_SHA: target },
    }).stdout.match(/^[^:\n]+/gm);

  files.git('switch', '--create', 'request');
  files.commit({ 'mine.js': bug });
  expect(job('')).toEqual(['mine.js']);

  files.git('switch', 'main');
  files.commit({ 'theirs.js': bug });
  const target = head();
  files.git('merge', '--no-edit', 'request');
  expect(job(target)).toEqual(['mine.js']);
});
