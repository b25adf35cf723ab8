import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import ts from 'typescript';
import { fixturesRoot, projectRoot } from '../support/cases.js';

/** Gives a function that copies a case below `root`, with the given texts in place of its files' own. */
export function copier(root) {
  const sharedFiles = readdirSync(fixturesRoot, { withFileTypes: true }).filter((entry) => entry.isFile());
  for (const { name } of sharedFiles) cpSync(join(fixturesRoot, name), join(root, name));
  symlinkSync(join(projectRoot, 'node_modules'), join(root, 'node_modules'), 'junction');
  let copies = 0;
  return ({ path }, texts) => {
    const folder = join(root, String(copies++));
    const pathOf = (file) => join(folder, relative(dirname(path), file));
    cpSync(path, pathOf(path), { recursive: true });
    for (const [file, text] of texts) writeFileSync(pathOf(file), text);
    return pathOf;
  };
}

export const read = (file) => readFileSync(file, 'utf8');

export const applied = (text, { range: [start, end], text: code }) => text.slice(0, start) + code + text.slice(end);

/** Where a program's first top-level statement with an assertion starts. */
function startOfAssertions(text) {
  const { statements } = ts.createSourceFile('program.ts', text, ts.ScriptTarget.Latest);
  return statements.find(({ pos, end }) => /\bassert[.(]/.test(text.slice(pos, end)))?.pos ?? text.length;
}

/** A program that shows a bug, with the assertions of its repaired twin in place of its own. */
export const withAssertionsOf = (twin, text) =>
  text.slice(0, startOfAssertions(text)) + twin.slice(startOfAssertions(twin));
