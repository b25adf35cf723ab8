// Lints the pinned packages, and compares the findings with the labelled ones. See docs/accuracy.md.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { parseArgs } from 'node:util';
import { catalog } from '../dist/src/catalog/catalog.js';
import { folderName, rows, scratchFolder, stage } from './packages.js';

const USAGE = `Usage: npm run corpus -- [--update] [part of a package's name…]
  --update  write the findings to corpus/findings.tsv; known ones keep their labels, new ones are marked "?"`;
const CLI = join(import.meta.dirname, '..', 'bin', 'ctor-lint.js');
const FINDINGS = join(import.meta.dirname, 'findings.tsv');
const FINDING_COLUMNS = ['package', 'file', 'line', 'rule', 'label', 'reason'];
const VERDICTS = join(import.meta.dirname, 'verdicts.tsv');
const VERDICT_COLUMNS = ['package', 'file', 'line', 'rule', 'verdict', 'reason'];

function readTable(path, columns) {
  if (!existsSync(path)) return [];
  const lines = readFileSync(path, 'utf8').split(/\r?\n/).slice(1).filter(Boolean);
  return lines.map((line) => Object.fromEntries(line.split('\t').map((cell, index) => [columns[index], cell])));
}

function keyOf(entry) {
  return `${entry.package} ${entry.file}:${entry.line} ${entry.rule}`;
}

/** Gives the findings, one for each line and rule, the files that were linted, and what went wrong. */
function lint(chosen) {
  const root = realpathSync(scratchFolder());
  const args = [CLI, '--preset', 'strict', '--format', 'json', ...stage(chosen, root)];
  const run = spawnSync(process.execPath, args, { cwd: root, encoding: 'utf8', maxBuffer: Infinity });
  process.stderr.write(run.stderr.replaceAll(root + sep, ''));
  if (!run.stdout) throw new Error(`ctor-lint gave no report (${run.signal ?? `exit code ${run.status}`})`);

  const packageOf = new Map(chosen.map((row) => [folderName(row.package), row.package]));
  const findings = new Map();
  const linted = new Set();
  const troubles = run.status === 0 || run.status === 1 ? [] : [`ctor-lint exited with code ${run.status}`];
  for (const { filePath, messages } of JSON.parse(run.stdout)) {
    const [folder, ...rest] = relative(root, filePath).split(sep);
    const place = { package: packageOf.get(folder), file: rest.join('/') };
    linted.add(`${place.package} ${place.file}`);
    for (const { ruleId, line, message } of messages) {
      const finding = { ...place, line, rule: ruleId?.replace('ctor-lint/', ''), message };
      if (ruleId) findings.set(keyOf(finding), finding);
      else troubles.push(`${place.package} ${place.file}:${line} ${message}`);
    }
  }
  return { findings: [...findings.values()], linted, troubles };
}

/** A `silent` verdict holds only if its file was linted at all. */
function holds(verdict, findings, linted) {
  const reported = findings.some((finding) => {
    return keyOf(finding) === keyOf({ ...verdict, line: verdict.line === '*' ? finding.line : verdict.line });
  });
  return linted.has(`${verdict.package} ${verdict.file}`) && reported === (verdict.verdict === 'report');
}

function printSection(title, lines) {
  if (lines.length > 0) console.log(`${title} (${lines.length}):\n${lines.map((line) => `  ${line}\n`).join('')}`);
  return lines.length;
}

function printShares(findings) {
  const titles = { error: 'recommended, errors', warn: 'recommended, warnings', off: 'strict only' };
  for (const [severity, title] of Object.entries(titles)) {
    const all = findings.filter(({ rule }) => catalog[rule].recommended === severity);
    const right = all.filter(({ label }) => label === 'true').length;
    const share = all.length > 0 ? ` (${((100 * right) / all.length).toFixed(1)}%)` : '';
    console.log(`${title}: ${right} of ${all.length} labelled true${share}`);
  }
}

function writeFindings(entries) {
  const lines = entries
    .toSorted((a, b) => keyOf(a).localeCompare(keyOf(b), 'en', { numeric: true }))
    .map((entry) => FINDING_COLUMNS.map((column) => entry[column]).join('\t'));
  writeFileSync(FINDINGS, [FINDING_COLUMNS.join('\t'), ...lines, ''].join('\n'));
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { update: { type: 'boolean' }, help: { type: 'boolean' } },
});
const isChosen = (entry) => positionals.length === 0 || positionals.some((part) => entry.package.includes(part));
if (values.help || !rows.some(isChosen)) {
  console.log(USAGE);
  process.exit(values.help ? 0 : 2);
}

const { findings, linted, troubles } = lint(rows.filter(isChosen));
const table = readTable(FINDINGS, FINDING_COLUMNS);
const known = new Map(table.filter(isChosen).map((entry) => [keyOf(entry), entry]));
const found = new Set(findings.map(keyOf));
const labelled = findings.map(
  (finding) => known.get(keyOf(finding)) ?? { ...finding, label: '?', reason: finding.message.replace(/\s+/g, ' ') },
);
const verdicts = readTable(VERDICTS, VERDICT_COLUMNS).filter(isChosen);

const describe = (entry) => `${keyOf(entry)} [${entry.label ?? entry.verdict}] ${entry.reason}`;
const differences = [
  ['New', labelled.filter((entry) => !known.has(keyOf(entry))).map(describe)],
  ['Gone', [...known.values()].filter((entry) => !found.has(keyOf(entry))).map(describe)],
  ['Not labelled', [...known.values()].filter(({ label }) => label !== 'true' && label !== 'false').map(describe)],
  ['Verdicts that do not hold', verdicts.filter((verdict) => !holds(verdict, findings, linted)).map(describe)],
  ['Not linted', troubles],
].reduce((count, [title, lines]) => count + printSection(title, lines), 0);

console.log(`${linted.size} files, ${findings.length} findings, ${verdicts.length} verdicts checked`);
printShares(labelled);
if (values.update) writeFindings([...table.filter((entry) => !isChosen(entry)), ...labelled]);
process.exitCode = differences > 0 ? 1 : 0;
