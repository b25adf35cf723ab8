import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { projectRoot } from './support/cases.js';
import { scratchFolder } from './support/scratch-folder.js';

const { root, write } = scratchFolder();
write(
  'manager.mjs',
  `export class Manager {
    constructor(items) { if (items) for (const item of items) this.add(item); }
    add(item) { this.team.join(item); }
  }`,
);
const subclass = (name, parameter, members) => `import { Manager } from './manager.mjs';
  export class ${name} extends Manager {
    constructor(team, ${parameter}) { super(${parameter}); this.team = team; }
    ${members}
  }`;
write('bans.mjs', subclass('Bans', 'bans', 'add(ban) { this.team.expel(ban); }'));
write('members.mjs', subclass('Members', 'members', ''));

function lint(format) {
  const args = [join(projectRoot, 'bin/ctor-lint.js'), '--no-color', '--format', format];
  return spawnSync(process.execPath, args, { cwd: root, encoding: 'utf8' }).stdout;
}

test('faults that one line of a base brings about are shown as one problem, with the argument that it takes', () => {
  const output = lint('pretty');
  expect(output.match(/^error .*/gm)).toEqual([expect.stringMatching(/`Manager`.*if `items` is passed/)]);
  expect(output).toMatch(/this\.team\.expel.*\n.*read before `Bans` sets it/);
  expect(output).toMatch(/this\.team = team.*\n.*`Members` sets it too late/);
});

test('each finding names the class that is built, and its own optional argument', () => {
  const output = lint('compact');
  expect(output).toContain('`new Bans()`, if `bans` is passed, runs the constructor of `Manager`');
  expect(output).toContain('`new Members()`, if `members` is passed, runs the constructor of `Manager`');
});
