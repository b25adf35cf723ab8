import { reportOn } from '../../dist/src/lint/report.js';
import { reporters } from '../../dist/src/reporters/reporter.js';

/** Where `part` first stands in `text`. */
export function spanOf(text, part) {
  const lines = text.slice(0, text.indexOf(part)).split('\n');
  const column = lines.at(-1).length + 1;
  return { line: lines.length, column, endLine: lines.length, endColumn: column + part.length };
}

/** A report with made-up findings, so that a format is tested apart from the wording of the rules. */
export function reportWith(cwd, filePath, findings) {
  const defaults = { rule: 'no-this-rebind', messageId: 'id', problem: 'it breaks', label: 'here', help: 'mend it' };
  const analysis = {
    findings: findings.map((finding) => ({ ...defaults, related: [], suggestions: [], ...finding })),
    comments: [],
    notices: [],
    failures: [],
  };
  return reportOn(
    filePath,
    analysis,
    { severities: { 'no-this-rebind': 2, 'no-early-publish': 1 }, options: {} },
    { cwd },
  );
}

export async function render(format, reports, context) {
  const { report } = await reporters[format]();
  return [...report(reports, { colour: false, quiet: false, columns: Infinity, ...context })].join('');
}
