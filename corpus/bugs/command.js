// The command line of the benchmark of real bugs.
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { presetNames } from '../../dist/src/config/presets.js';
import { sourceFolder } from '../sources.js';
import { readTable, writeTable } from '../table.js';
import { judge, presetsFinding } from './judge.js';
import { chooseBugs, readBugs } from './rows.js';

const USAGE = `Usage: npm run corpus:bugs -- [options] [part of a bug's name…]
  --rule <name>   only this rule's bugs; may be repeated
  --batch <name>  only this batch; may be repeated
  --table <file>  read the bugs from this file, not from corpus/bugs.tsv
  --record        write the result as the first sight of the bugs that have none yet
Exits with 1 if a bug that was found at first sight is now missed, and with 2 if a bug could not be judged.`;

function readOptions(args) {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      rule: { type: 'string', multiple: true, default: [] },
      batch: { type: 'string', multiple: true, default: [] },
      table: { type: 'string', default: join(import.meta.dirname, '..', 'bugs.tsv') },
      record: { type: 'boolean' },
      help: { type: 'boolean' },
    },
  });
  return { ...values, rules: values.rule, batches: values.batch, names: positionals };
}

/** One bug that cannot be judged must not stop the others. It counts as not found. */
async function resultOf(bug) {
  try {
    const folderOf = (source) => source && sourceFolder(source, { dependencies: bug.dependencies });
    const folders = { before: folderOf(bug.before), after: folderOf(bug.after) };
    const { found, note } = await judge(bug, folders);
    return { ...bug, outcome: found ? 'found' : 'missed', note, presets: await presetsFinding(bug, folders) };
  } catch (error) {
    return { ...bug, outcome: 'error', note: error.message, presets: [] };
  }
}

function recordFirstSight(path, results) {
  const judged = results.filter(({ firstSight, outcome }) => !firstSight && outcome !== 'error');
  for (const result of judged) result.firstSight = result.outcome;
  const rows = readTable(path).map((row) => {
    return { ...row, 'first sight': judged.find(({ name }) => name === row.name)?.outcome ?? row['first sight'] };
  });
  writeTable(path, Object.keys(rows[0]), rows);
}

function shareFound(outcomes) {
  const found = outcomes.filter((outcome) => outcome === 'found').length;
  return `${found} of ${outcomes.length} (${Math.round((100 * found) / outcomes.length)}%)`;
}

function printShares(results, groupOf) {
  console.log();
  for (const name of new Set(results.map(groupOf))) {
    const group = results.filter((result) => groupOf(result) === name);
    const sights = group.flatMap(({ firstSight }) => firstSight ?? []);
    const atFirst = sights.length > 0 ? `; at first sight ${shareFound(sights)}` : '';
    console.log(`${name}: found ${shareFound(group.map(({ outcome }) => outcome))}${atFirst}`);
  }
}

/** Gives the exit code. */
export async function runBugs(args) {
  const options = readOptions(args);
  if (options.help) {
    console.log(USAGE);
    return 0;
  }
  const bugs = chooseBugs(readBugs(options.table), options);
  if (bugs.length === 0) throw new Error(`No bug in ${options.table} is chosen.\n${USAGE}`);

  const results = [];
  for (const bug of bugs) {
    const result = await resultOf(bug);
    console.log(`${result.outcome.padEnd(6)} ${bug.name} (${bug.rules[0]}) ${bug.file}:${bug.lines}: ${result.note}`);
    results.push(result);
  }
  if (options.record) recordFirstSight(options.table, results);
  printShares(results, ({ rules }) => rules[0]);
  printShares(results, ({ batch }) => `batch ${batch}`);
  printShares(results, () => 'all');
  for (const preset of presetNames) {
    console.log(
      `by ${preset}: ${shareFound(results.map(({ presets }) => (presets.includes(preset) ? 'found' : 'missed')))}`,
    );
  }

  const lost = results.filter(({ firstSight, outcome }) => firstSight === 'found' && outcome === 'missed');
  if (lost.length > 0)
    console.log(`\nFound at first sight, and now missed: ${lost.map(({ name }) => name).join(', ')}`);
  if (results.some(({ outcome }) => outcome === 'error')) return 2;
  return lost.length > 0 ? 1 : 0;
}
