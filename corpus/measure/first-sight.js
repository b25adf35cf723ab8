// first-sight/<batch>.tsv: what the linter said of a batch before anyone had fitted it to that code.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readTable, writeTable } from '../table.js';
import { keyOf } from './labels.js';

const COLUMNS = ['source', 'file', 'line', 'rule', 'shown', 'label', 'linter'];

function pathOf(home, batch) {
  return join(home, 'first-sight', `${batch}.tsv`);
}

export function readFirstSight(home, batch) {
  return existsSync(pathOf(home, batch)) ? readTable(pathOf(home, batch)) : undefined;
}

export function recordFirstSight(home, batch, rows, linter) {
  mkdirSync(dirname(pathOf(home, batch)), { recursive: true });
  const found = rows.filter(({ shown }) => shown !== 'none').map((row) => ({ ...row, linter }));
  writeTable(pathOf(home, batch), COLUMNS, found);
}

/** Fills in the labels that the record lacks. Nothing else in it ever changes. */
export function copyLabels(home, batch, rows) {
  const labels = new Map(rows.map((row) => [keyOf(row), row.label]));
  const labelled = (readFirstSight(home, batch) ?? []).map((row) =>
    row.label === '?' ? { ...row, label: labels.get(keyOf(row)) ?? '?' } : row,
  );
  writeTable(pathOf(home, batch), COLUMNS, labelled);
}

/** The last commit that changed the linter. */
export function linterCommit() {
  /** @type {import('node:child_process').ExecFileSyncOptionsWithStringEncoding} */
  const options = { cwd: join(import.meta.dirname, '..', '..'), encoding: 'utf8', stdio: 'pipe' };
  const gitOnSource = (...args) => execFileSync('git', [...args, '--', 'src', 'rules'], options).trim();
  try {
    return gitOnSource('log', '-1', '--format=%h') + (gitOnSource('status', '--porcelain') ? '+changes' : '');
  } catch {
    // The project was unpacked from an archive.
    return 'unknown';
  }
}
