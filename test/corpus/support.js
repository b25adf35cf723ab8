import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';

export function temporaryFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'ctor-lint-test-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function writeFiles(folder, files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}

export function git(cwd, args, input) {
  const settings = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgsign=false'];
  const all = [...settings.flatMap((setting) => ['-c', setting]), ...args];
  return execFileSync('git', all, { cwd, input, encoding: 'utf8', stdio: 'pipe' }).trim();
}

/** Commits the files to the repository in `folder`, which is made if need be, and gives the commit. */
export function commit(folder, files) {
  writeFiles(folder, files);
  git(folder, ['init']);
  git(folder, ['add', '--all', '--force']);
  git(folder, ['commit', '--message=Change']);
  return git(folder, ['rev-parse', 'HEAD']);
}
