// The config and the directives are those with which version 0.1.0 passed, and it wrote the suppressions. Never edit them.
import { ESLint } from 'eslint';
import { expect, test } from 'vitest';
import plugin from '../../dist/src/eslint/index.js';
import { project } from './project.js';
import { bug, foreignReturn, functionReturn, thisRebind } from './samples.js';

const config = `{
  "$schema": "./node_modules/ctor-lint/schema.json",
  "preset": "recommended",
  "rules": {
    "no-async-init-race": "error",
    "ctor-lint/no-foreign-return": [2, { "allow": ["function"] }]
  },
  "ignores": ["vendor/", "**/*.gen.{js,ts}", "!src/kept.gen.js"],
  "overrides": [{ "files": "legacy/**", "ignores": ["legacy/new.js"], "rules": { "no-foreign-return": "off" } }]
}
`;

const suppressions = `{
  "legacy/new.js": {
    "ctor-lint/no-foreign-return": {
      "count": 1
    }
  },
  "packages/ui/settings.js": {
    "ctor-lint/no-async-init-race": {
      "count": 1
    }
  },
  "src/a.js": {
    "ctor-lint/no-foreign-return": {
      "count": 2
    }
  },
  "src/account.test.js": {
    "ctor-lint/no-constructor-bypass": {
      "count": 1
    }
  },
  "src/kept.gen.js": {
    "ctor-lint/no-foreign-return": {
      "count": 1
    }
  },
  "src/settings.js": {
    "ctor-lint/no-async-init-race": {
      "count": 1
    }
  }
}
`;

/** It and the next were errors, and are now only possible. */
const plainRace = `let settings;
export async function loadSettings(read) {
  if (!settings) settings = { text: await read('settings.json') };
  return settings;
}
`;

const standIn = `class Account {
  #balance = 0;
  get balance() { return this.#balance; }
}
const stub = Object.create(Account.prototype);
stub.deposit = () => {};
`;

const withDirectives = [
  '// ctor-lint-disable-next-line no-foreign-return -- on purpose\n',
  bug,
  '/* ctor-lint-disable ctor-lint/no-this-rebind */\n',
  thisRebind,
  '/* ctor-lint-enable */\n',
  plainRace.replace('  if', '  // eslint-disable-next-line ctor-lint/no-async-init-race\n  if'),
  standIn.replace('prototype);', 'prototype); // ctor-lint-disable-line'),
].join('');

const stored = {
  'ctor-lint.config.json': config,
  'ctor-lint-suppressions.json': suppressions,
  'packages/ui/package.json': '{ "ctor-lint": { "preset": "strict" } }',
  'packages/ui/settings.js': plainRace,
  'src/a.js': bug + foreignReturn('Crate') + functionReturn,
  'src/account.test.js': standIn,
  'src/kept.gen.js': bug,
  'src/other.gen.js': bug,
  'src/settings.js': plainRace,
  'src/waived.js': withDirectives,
  'legacy/new.js': bug,
  'legacy/old.js': bug,
  'vendor/a.js': bug,
};

test.each([[[]], [['--prune-suppressions']], [['--suppress-all']]])(
  'a run with %j passes, and keeps every entry',
  (args) => {
    const files = project(stored);
    const run = files.lint(['--report-unused-disable-directives', '--max-warnings', '0', ...args]);
    expect(run).toMatchObject({ status: 0, found: [] });
    expect(run.files).toHaveLength(8);
    expect(files.read('ctor-lint-suppressions.json')).toBe(suppressions);
  },
);

test('ESLint passes too, with the config that follows the project', async () => {
  const files = project(stored);
  const overrideConfig = [...plugin.configs.project, { linterOptions: { reportUnusedDisableDirectives: 'error' } }];
  const results = await new ESLint({ cwd: files.root, overrideConfigFile: true, overrideConfig }).lintFiles('.');
  expect(results).toHaveLength(10);
  expect(files.found(results)).toEqual([]);
});

test('under strict, each count and each directive still stands for a finding', () => {
  const { status, results } = project(stored).lint(['--preset', 'strict']);
  const kinds = results.flatMap(({ suppressedMessages }) =>
    suppressedMessages.map((each) => each.suppressions[0].kind),
  );
  expect(kinds.sort()).toEqual([...Array(4).fill('directive'), ...Array(7).fill('file')]);
  expect(status).toBe(0);
});
