import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { devNull, tmpdir } from 'node:os';
import { dirname, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const checkout = fileURLToPath(new URL('../../', import.meta.url));
export const bin = join(checkout, 'bin/ctor-lint.js');

/** Without what would change the output from one developer's shell to the next. */
export const plainEnv = { ...process.env, NO_COLOR: undefined, FORCE_COLOR: undefined, COLUMNS: undefined };

/** A temporary folder of files, in which the CLI can be run. */
export class Project {
  root = realpathSync(mkdtempSync(join(tmpdir(), 'ctor-lint-')));

  path(name) {
    return join(this.root, name);
  }

  /** Plain objects are written as JSON. */
  write(files) {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      const isRaw = typeof content === 'string' || Buffer.isBuffer(content);
      writeFileSync(this.path(name), isRaw ? content : JSON.stringify(content));
    }
    return this;
  }

  read(name) {
    return readFileSync(this.path(name), 'utf8');
  }

  run(args = [], { cwd = '.', env, input, nodeArgs = [] } = {}) {
    return spawnSync(process.execPath, [...nodeArgs, bin, ...args], {
      cwd: this.path(cwd),
      env: { ...plainEnv, ...env },
      input,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    });
  }

  /** A run in the JSON format, with the linted `files` and a `file:line rule severity` for each message. */
  lint(args = [], options = {}) {
    const run = this.run(['--format', 'json', ...args], options);
    const results = run.stdout ? JSON.parse(run.stdout) : [];
    return { ...run, results, files: results.map(({ filePath }) => this.name(filePath)), found: this.found(results) };
  }

  found(results) {
    return results.flatMap(({ filePath, messages }) =>
      messages.map(({ line, ruleId, severity }) => {
        const rule = ruleId?.replace('ctor-lint/', '') ?? '-';
        return `${this.name(filePath)}:${line} ${rule} ${severity === 2 ? 'error' : 'warn'}`;
      }),
    );
  }

  name(path) {
    return relative(this.root, path).replaceAll(sep, '/');
  }

  /** Apart from the developer's own git config. */
  git(...args) {
    const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.com'];
    const env = { ...plainEnv, GIT_CONFIG_GLOBAL: devNull, GIT_CONFIG_NOSYSTEM: '1' };
    return execFileSync('git', [...identity, ...args], { cwd: this.root, env, encoding: 'utf8', stdio: 'pipe' });
  }

  /** Writes the files and commits all that is there, in a repository that is made if need be. */
  commit(files = {}) {
    if (!existsSync(this.path('.git'))) this.git('init', '--initial-branch=main');
    this.write(files).git('add', '--all');
    this.git('commit', '--allow-empty', '--message=change');
    return this;
  }

  remove() {
    rmSync(this.root, { recursive: true, force: true });
  }
}

/** A project that lasts for the current test. */
export function project(files = {}) {
  const created = new Project().write(files);
  onTestFinished(() => created.remove());
  return created;
}
