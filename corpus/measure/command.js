import { parseArgs } from 'node:util';
import { printFigures, printFirstSights } from './figures.js';
import { copyLabels, linterCommit, readFirstSight, recordFirstSight } from './first-sight.js';
import { compare, describe, keyOf, needsLabel, readFindings, writeFindings } from './labels.js';
import { lintEntry } from './lint.js';
import { chooseEntries, readEntries } from './entries.js';
import { printSection } from './print.js';
import { sieveDifferences } from './sieves.js';
import { brokenVerdicts, readVerdicts } from './verdicts.js';

const USAGE = `Usage: npm run corpus -- [options] [part of a name…]
  --repositories, --packages  only these
  --batch <name>              only this batch of repositories; repeatable
  --update                    write what was found to corpus/findings.tsv; new findings are labelled "?"
  --figures                   lint nothing, and print the figures of corpus/findings.tsv
  --sieves                    also check that the findings are the same under CTOR_LINT_SIEVES=off
  --edits                     also apply each suggested edit in memory, and lint the result
  --first-sight <batch>       lint a new batch and record its findings; run again, add their labels to the record`;

/** @type {{ type: 'boolean', multiple?: false }} */
const flag = { type: 'boolean' };
const OPTIONS = /** @type {const} */ ({
  repositories: flag,
  packages: flag,
  batch: { type: 'string', multiple: true },
  update: flag,
  figures: flag,
  sieves: flag,
  edits: flag,
  'first-sight': { type: 'string' },
  help: flag,
});

/** Gives the exit code. `home` is the folder with the corpus's lists and labels. */
export async function runCorpus(args, home) {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  if (values.help) {
    console.log(USAGE);
    return 0;
  }
  if (values['first-sight'] !== undefined) {
    if (positionals.length > 0 || Object.keys(values).length > 1) {
      throw new Error('--first-sight takes one whole batch, and no other option.');
    }
    return firstSight(home, values['first-sight']);
  }
  if (values.figures && (values.update || values.sieves || values.edits)) {
    throw new Error('--figures lints nothing, so it cannot go with --update, --sieves or --edits.');
  }

  const entries = chooseEntries(readEntries(home), { ...values, names: positionals });
  const unseen = entries.find(({ batch }) => batch && !readFirstSight(home, batch));
  if (unseen) throw new Error(`The batch ${unseen.batch} is new. Begin with --first-sight ${unseen.batch}.`);
  const { rows, faults } = values.figures
    ? { rows: rowsOf(home, entries), faults: 0 }
    : await check(home, entries, values);
  return conclude(home, entries, rows, faults);
}

function rowsOf(home, entries) {
  return readFindings(home).filter((row) => entries.some(({ source }) => source === row.source));
}

async function firstSight(home, batch) {
  const entries = chooseEntries(readEntries(home), { batch: [batch] });
  if (readFirstSight(home, batch)) {
    copyLabels(home, batch, readFindings(home));
    return conclude(home, entries, rowsOf(home, entries), 0);
  }
  const linter = linterCommit();
  const { rows, failures } = await check(home, entries, { update: true });
  recordFirstSight(home, batch, rows, linter);
  return conclude(home, entries, rows, failures.length);
}

/** Lints the entries and prints what differs. Gives their rows as they are now, and the number of differences. */
async function check(home, entries, { update = false, sieves = false, edits = false }) {
  // A mistake should show before the long wait. The labels are read again after it, as they may have been edited.
  readFindings(home);
  const verdicts = readVerdicts(home).filter((verdict) => entries.some(({ source }) => source === verdict.source));
  const runs = entries.map((entry) => lintEntry(entry));
  const { rows, added, gone, relevelled } = compare(
    rowsOf(home, entries),
    runs.flatMap((run) => run.findings),
  );
  const failures = runs.flatMap((run) => run.failures);
  let faults =
    printSection('New', added.map(describe)) +
    printSection('Gone', gone.map(describe)) +
    printSection('Now shown by another preset', relevelled.map(describe)) +
    printSection('Verdicts that do not hold', brokenVerdicts(verdicts, runs)) +
    printSection('Failures', failures);
  if (update) save(home, entries, rows);

  if (sieves) faults += printSection('Decided by a sieve', runs.flatMap(sieveDifferences));
  if (edits) {
    const { checkEdits } = await import('./edits.js');
    const { applied, broken } = await checkEdits(runs);
    faults += printSection('Edits that do not work', broken);
    console.log(`${applied} suggested edits applied`);
  }
  const fileCount = runs.reduce((sum, run) => sum + run.files.size, 0);
  console.log(`${fileCount} files linted, ${verdicts.length} verdicts checked\n`);
  return { rows, faults, failures };
}

/** A finding that is gone keeps its row if it has a label, or if a first sight waits for one. */
function save(home, entries, rows) {
  const batches = new Set(entries.flatMap(({ batch }) => batch ?? []));
  const seenFirst = new Set([...batches].flatMap((batch) => readFirstSight(home, batch) ?? []).map(keyOf));
  const kept = rows.filter(
    (row) => row.shown !== 'none' || !['?', '-'].includes(row.label) || seenFirst.has(keyOf(row)),
  );
  const others = readFindings(home).filter((row) => !entries.some(({ source }) => source === row.source));
  writeFindings(home, [...others, ...kept]);
}

function conclude(home, entries, rows, faults) {
  const unlabelled = printSection('To be labelled', rows.filter(needsLabel).map(keyOf));
  printFigures(entries, rows);
  const batches = new Set(entries.flatMap(({ batch }) => batch ?? []));
  printFirstSights([...batches].map((batch) => [batch, readFirstSight(home, batch)]));
  return faults + unlabelled > 0 ? 1 : 0;
}
