// verdicts.tsv: places that `strict` must report, or must leave alone. The line `*` is the whole file.
import { join } from 'node:path';
import { readTable } from '../table.js';
import { keyOf } from './labels.js';

export function readVerdicts(home) {
  return readTable(join(home, 'verdicts.tsv')).map((row) => ({ ...row, source: row.package }));
}

export function brokenVerdicts(verdicts, runs) {
  return verdicts
    .filter((verdict) => !runs.some((run) => run.entry.source === verdict.source && holds(verdict, run)))
    .map((verdict) => `${keyOf(verdict)} [${verdict.verdict}] ${verdict.reason}`);
}

/** A `silent` verdict holds only if its file was linted at all. */
function holds({ file, line, rule, verdict }, { findings, files }) {
  const reported = findings.some(
    (finding) => finding.file === file && finding.rule === rule && (line === '*' || finding.line === Number(line)),
  );
  return files.has(file) && reported === (verdict === 'report');
}
