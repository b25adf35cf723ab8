import type { Finding } from '../engine/analysis.js';
import { relativePath } from '../system/paths.js';

function sentence(text: string): string {
  return /[.?!]$/.test(text) ? text : `${text}.`;
}

/** What goes wrong, where the cause is, and how to repair it. `causes` are worded by the caller. */
export function composeMessage(problem: string, causes: string[], help: string): string {
  const cause = causes.length > 0 ? [`Cause: ${causes.join('; ')}`] : [];
  return [problem, ...cause, `Help: ${help}`].map(sentence).join(' ');
}

/** A finding as one string, for the consumers that have no related locations. */
export function messageOf(finding: Finding, filePath: string, cwd: string): string {
  const causes = finding.related.map(({ filePath: causePath, line, label }) =>
    causePath === filePath ? `${label} (line ${line})` : `${label} (${relativePath(cwd, causePath)}:${line})`,
  );
  return composeMessage(finding.problem, causes, finding.help);
}

export function failureMessage(rule: string, cause: string): string {
  return `The rule ${rule} failed on this file, which is a bug in ctor-lint: ${cause}`;
}
