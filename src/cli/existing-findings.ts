import { UserError } from '../system/user-error.js';
import type { FileReport } from '../lint/report.js';
import { counted } from '../reporters/labels.js';
import type { Arguments } from './arguments.js';
import { SuppressionsFile } from './suppressions-file.js';
import { Suppressions } from './suppressions.js';

export interface SuppressionOutcome {
  notices: string[];
  /** Whether entries whose errors are gone must fail the run. */
  stale: boolean;
}

const mostStaleEntriesNamed = 10;

/** Does what the flags for suppressions say, and takes the accepted errors out of the reports. */
export function settleSuppressions(reports: FileReport[], args: Arguments, cwd: string): SuppressionOutcome {
  const file = SuppressionsFile.locate(cwd, args.suppressionsLocation);
  if (!file.exists && !args.suppressAll) {
    if (args.suppressionsLocation === undefined) return { notices: [], stale: false };
    throw new UserError(`${file.name}: no such suppressions file. Create it with --suppress-all.`);
  }

  const suppressions = new Suppressions(file.read(), file.base);
  if (args.suppressAll) suppressions.acceptAll(reports);
  if (args.pruneSuppressions) suppressions.prune(reports);
  if (args.suppressAll || args.pruneSuppressions) file.write(suppressions.counts);

  const mismatches = suppressions.apply(reports);
  const notices = mismatches
    .filter(({ accepted, found }) => found > accepted)
    .map(({ path, ruleId, accepted, found }) => {
      return `${path} has ${counted(found, 'error')} of ${ruleId}, but ${file.name} accepts ${accepted}, so all are shown.`;
    });
  if (args.suppressAll) notices.push(`Wrote ${file.name}. Commit it, and only new errors will fail.`);
  if (args.suppressAll && reports.some(({ diagnostics }) => diagnostics.some(({ kind }) => kind === 'not-linted'))) {
    notices.push('A file that cannot be linted cannot be suppressed. Mend it, or add it to "ignores" in the config.');
  }

  // Unsaved text says nothing of what the file on disk still needs.
  const tolerated = args.passOnUnprunedSuppressions || args.stdin;
  const stale = tolerated ? [] : mismatches.filter(({ accepted, found }) => found < accepted);
  for (const { path, ruleId, accepted, found } of stale.slice(0, mostStaleEntriesNamed)) {
    notices.push(`${path} has ${counted(found, 'error')} of ${ruleId}, but ${file.name} accepts ${accepted}.`);
  }
  if (stale.length > 0) notices.push('Some suppressed errors are gone. Run again with --prune-suppressions.');
  return { notices, stale: stale.length > 0 };
}
