import { LABELS, NOT_LINTED } from './labels.js';
import { printTable } from './print.js';

/** People install the tool to ban these patterns, harmful or not, so their findings are counted apart. */
const CORE_RULES = ['no-this-rebind', 'no-foreign-return', 'no-unguarded-reinit', 'no-mutable-interned'];
const HEADINGS = ['shown', ...LABELS, '?', 'worth fixing', 'fix rows kept', 'wider presets', 'of those ?'];

const isCore = ({ rule }) => CORE_RULES.includes(rule);
const counts = (row) => !isCore(row) && row.rule !== NOT_LINTED;

/** A finding with no label counts as not worth fixing, and a `fix` row that is gone as not kept. */
function figuresOf(rows) {
  const labelled = (some, wanted) => some.filter(({ label }) => label === wanted).length;
  const shown = rows.filter((row) => row.shown === 'recommended');
  const hidden = rows.filter((row) => row.shown === 'thorough' || row.shown === 'strict');
  const worthFixing = labelled(shown, 'fix');
  return [
    shown.length,
    ...[...LABELS, '?'].map((label) => labelled(shown, label)),
    shown.length > 0 ? `${((100 * worthFixing) / shown.length).toFixed(1)}%` : '-',
    `${worthFixing} of ${labelled(rows, 'fix')}`,
    hidden.length,
    labelled(hidden, '?'),
  ];
}

function printGroups(title, groups) {
  printTable([[title, ...HEADINGS], ...groups.map(([name, rows]) => [name, ...figuresOf(rows)])]);
}

function byRule(rows) {
  const counted = rows.filter(counts);
  const rules = [...new Set(counted.map(({ rule }) => rule))].sort();
  return [
    ...rules.map((name) => [name, counted.filter(({ rule }) => rule === name)]),
    ['all but the core rules', counted],
    ['the core rules', rows.filter(isCore)],
  ];
}

export function printFigures(entries, rows) {
  const rowsOf = (some) => rows.filter((row) => some.some(({ source }) => source === row.source));
  const repositories = entries.filter(({ batch }) => batch);
  const packages = entries.filter(({ batch }) => !batch);
  console.log('"shown" and the labels count what `recommended` shows. Batches leave out the core rules.\n');
  if (packages.length > 0) printGroups('Packages', byRule(rowsOf(packages)));
  if (repositories.length === 0) return;
  printGroups('Repositories', byRule(rowsOf(repositories)));
  const batches = [...new Set(repositories.map(({ batch }) => batch))];
  printGroups(
    'Batches now',
    batches.map((name) => [name, rowsOf(repositories.filter(({ batch }) => batch === name)).filter(counts)]),
  );
}

/** Takes pairs of a batch's name and its record. All of them together are also shown by rule. */
export function printFirstSights(records) {
  if (records.length === 0) return;
  const nameOf = (batch, [row]) => (row ? `${batch} (${row.linter})` : batch);
  printGroups(
    'Whole batches at first sight',
    records.map(([batch, rows]) => [nameOf(batch, rows), rows.filter(counts)]),
  );
  printGroups('Together at first sight', byRule(records.flatMap(([, rows]) => rows)));
}
