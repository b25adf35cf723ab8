// findings.tsv: every finding that the corpus has had, with the preset that shows it now, and its label.
import { join } from 'node:path';
import { readTable, writeTable } from '../table.js';

export const LABELS = ['fix', 'harmless', 'intended', 'false'];
/** Stands in for the rule in the row of a file that could not be linted. Such a row has the label `-`. */
export const NOT_LINTED = 'not-linted';
const COLUMNS = ['source', 'file', 'line', 'rule', 'shown', 'label', 'reason'];

/**
 * Enough to tell findings apart, and short enough to read.
 * @param {Record<string, string>} row
 */
export function keyOf({ source, file, line, rule }) {
  return `${source.replace(/(@[0-9a-f]{12})[0-9a-f]{28}$/, '$1')} ${file}:${line} ${rule}`;
}

export function describe(row) {
  return `${keyOf(row)} [${row.shown}, ${row.label}] ${row.reason}`;
}

export function needsLabel(row) {
  return row.label === '?' && row.shown === 'recommended';
}

export function readFindings(home) {
  const path = join(home, 'findings.tsv');
  const rows = readTable(path);
  const keys = new Set();
  for (const row of rows) {
    const requireOneOf = (column, words) => {
      if (!words.includes(row[column]))
        throw new Error(`${path}: ${keyOf(row)}: ${column} must be ${words.join(', ')}.`);
    };
    requireOneOf('label', row.rule === NOT_LINTED ? ['-'] : [...LABELS, '?']);
    requireOneOf('shown', ['recommended', 'thorough', 'strict', 'none']);
    if (keys.has(keyOf(row))) throw new Error(`${path}: ${keyOf(row)} has two rows.`);
    keys.add(keyOf(row));
  }
  return rows;
}

export function writeFindings(home, rows) {
  const sorted = rows.toSorted((a, b) => keyOf(a).localeCompare(keyOf(b), 'en', { numeric: true }));
  writeTable(join(home, 'findings.tsv'), COLUMNS, sorted);
}

/** Gives the rows as they are now, and what has changed. A finding that is gone is shown by `none`. */
export function compare(known, findings) {
  const before = new Map(known.map((row) => [keyOf(row), row]));
  const found = new Set(findings.map(keyOf));
  const shownBefore = (row) => before.get(keyOf(row))?.shown ?? 'none';
  const present = findings.map(({ message, ...finding }) => {
    const unlabelled = { label: finding.rule === NOT_LINTED ? '-' : '?', reason: message.replace(/\s+/g, ' ') };
    return { ...(before.get(keyOf(finding)) ?? unlabelled), ...finding };
  });
  const absent = known.filter((row) => !found.has(keyOf(row)));
  return {
    rows: [...present, ...absent.map((row) => ({ ...row, shown: 'none' }))],
    added: present.filter((row) => shownBefore(row) === 'none'),
    gone: absent.filter((row) => row.shown !== 'none'),
    relevelled: present.filter((row) => ![row.shown, 'none'].includes(shownBefore(row))),
  };
}
