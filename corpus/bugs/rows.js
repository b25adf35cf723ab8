// Reads and chooses the rows of the benchmark of real bugs.
import { readTable } from '../table.js';

const COLUMNS = [
  'name',
  'batch',
  'first sight',
  'rule',
  'before',
  'file',
  'line',
  'after',
  'dependencies',
  'report',
  'bug',
];
const NONE = '-';

/**
 * In the table, `-` is an empty cell, and a cell with several values has spaces between them.
 * Several rules are for a bug that either one may report, and several lines for one that has two ends.
 */
export function readBugs(path) {
  const names = new Set();
  return readTable(path).map((row) => {
    const fail = (cause) => {
      throw new Error(`${path}: the row "${row.name}" ${cause}.`);
    };
    const empty = COLUMNS.find((column) => !row[column]);
    if (empty) fail(`has nothing in the column "${empty}"`);
    if (names.has(row.name)) fail('is there twice');
    if (!/^[1-9]\d*( [1-9]\d*)*$/.test(row.line)) fail(`has "${row.line}" for its line`);
    if (!['found', 'missed', NONE].includes(row['first sight'])) fail('needs found, missed or - for its first sight');
    names.add(row.name);
    return {
      name: row.name,
      batch: row.batch,
      firstSight: listOf(row['first sight'])[0],
      rules: listOf(row.rule),
      before: row.before,
      after: listOf(row.after)[0],
      dependencies: listOf(row.dependencies),
      file: row.file,
      lines: listOf(row.line).map(Number),
    };
  });
}

function listOf(cell) {
  return cell === NONE ? [] : cell.split(' ');
}

/** An empty list chooses all. */
export function chooseBugs(bugs, { rules, batches, names }) {
  const allows = (wanted, test) => wanted.length === 0 || wanted.some(test);
  return bugs.filter(
    (bug) =>
      allows(rules, (rule) => bug.rules.includes(rule)) &&
      allows(batches, (batch) => bug.batch === batch) &&
      allows(names, (part) => bug.name.includes(part)),
  );
}
