import { Places } from '../files/places.js';
import { relativePath } from '../system/paths.js';
import { UserError } from '../system/user-error.js';
import type { FileReport } from '../lint/report.js';
import { acceptAll, applySuppressions, prune, type Mismatch } from '../lint/suppressions/counts.js';
import { suppressionsFileName } from '../lint/suppressions/file.js';
import { SuppressionsLookup } from '../lint/suppressions/lookup.js';
import { counted } from '../reporters/labels.js';
import type { Arguments } from './arguments.js';
import { fileAt } from './location.js';

export interface SuppressionOutcome {
  notices: string[];
  /** Whether entries whose errors are gone must fail the run. */
  stale: boolean;
}

const mostStaleEntriesNamed = 10;

function lookupFor({ suppressionsLocation, suppressAll }: Arguments, cwd: string): SuppressionsLookup {
  if (suppressionsLocation === undefined) return new SuppressionsLookup(new Places(cwd));
  const lookup = new SuppressionsLookup(new Places(cwd), fileAt(suppressionsLocation, suppressionsFileName, cwd));
  if (lookup.main.exists || suppressAll) return lookup;
  throw new UserError(`${lookup.main.name}: no such suppressions file. Create it with --suppress-all.`);
}

/** Gives the notices. */
function acceptErrors(reports: FileReport[], lookup: SuppressionsLookup): string[] {
  for (const report of reports) acceptAll(report, lookup.listingsOf(report.filePath), lookup.homeOf(report.filePath));
  const homes = new Set(reports.map(({ filePath }) => lookup.homeOf(filePath).file));
  const written = lookup.files.filter((file) => file.isChanged || homes.has(file));
  if (written.length === 0) written.push(lookup.main);
  for (const file of written) file.write();
  const names = written.map(({ name }) => name).join(', ');
  return [`Wrote ${names}. Commit ${written.length === 1 ? 'it' : 'them'}, and only new errors will fail.`];
}

function pruneErrors(reports: FileReport[], lookup: SuppressionsLookup): void {
  for (const report of reports) prune(report, lookup.listingsOf(report.filePath));
  for (const file of lookup.files) {
    file.forgetDeletedFiles();
    if (file.isChanged) file.write();
  }
}

/**
 * Does what the flags for suppressions say, and takes the accepted errors out of the reports. Stale entries count only
 * for the files that the run `answersFor`.
 */
export function settleSuppressions(
  reports: FileReport[],
  args: Arguments,
  cwd: string,
  answersFor: (report: FileReport) => boolean = () => true,
): SuppressionOutcome {
  const lookup = lookupFor(args, cwd);
  const notices = args.suppressAll ? acceptErrors(reports, lookup) : [];
  if (args.pruneSuppressions) pruneErrors(reports, lookup);

  const mismatches = reports.flatMap((report) =>
    applySuppressions(report, lookup.listingsOf(report.filePath)).map((mismatch) => ({ ...mismatch, report })),
  );
  const describe = ({ report, file, ruleId, accepted, found }: Mismatch & { report: FileReport }): string =>
    `${relativePath(cwd, report.filePath)} has ${counted(found, 'error')} of ${ruleId}, but ${file.name} accepts ${accepted}`;

  // Against a commit, the new error is told from the old ones after all.
  const exceeded = args.newSince === undefined ? mismatches.filter(({ accepted, found }) => found > accepted) : [];
  notices.push(...exceeded.map((mismatch) => `${describe(mismatch)}, so all are shown.`));

  // Unsaved text says nothing of what the file on disk still needs.
  const tolerated = args.passOnUnprunedSuppressions || args.stdin;
  const stale = tolerated
    ? []
    : mismatches.filter(({ accepted, found, report }) => found < accepted && answersFor(report));
  notices.push(...stale.slice(0, mostStaleEntriesNamed).map((mismatch) => `${describe(mismatch)}.`));
  if (stale.length > 0) notices.push('Some suppressed errors are gone. Run again with --prune-suppressions.');
  return { notices, stale: stale.length > 0 };
}
