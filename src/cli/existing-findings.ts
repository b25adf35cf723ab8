import { ruleNamed } from '../catalog/rule-id.js';
import { Places } from '../files/places.js';
import { jobOf } from '../lint/lint-files.js';
import type { FileReport } from '../lint/report.js';
import {
  acceptAll,
  isError,
  mismatchesOf,
  shortfallsOf,
  withSuppressions,
  type Mismatch,
} from '../lint/suppressions/counts.js';
import { suppressionsFileName } from '../lint/suppressions/file.js';
import { SuppressionsLookup, type Listing } from '../lint/suppressions/lookup.js';
import type { MissingFile } from '../lint/suppressions/missing-files.js';
import { Disk } from '../project/disk.js';
import { counted } from '../reporters/labels.js';
import { relativePath } from '../system/paths.js';
import { UserError } from '../system/user-error.js';
import type { Arguments } from './arguments.js';
import { fileAt } from './location.js';

export interface SuppressionOutcome {
  notices: string[];
  /** Whether entries whose errors are gone must fail the run. */
  stale: boolean;
}

const mostNamed = 10;

function someOf(notices: string[]): string[] {
  const rest = notices.length - mostNamed;
  return rest > 1 ? [...notices.slice(0, mostNamed), `The same goes for ${rest} more.`] : notices;
}

const hasErrors = ({ diagnostics }: FileReport): boolean => diagnostics.some(({ severity }) => severity === 2);

/** The suppressions of a run, and what its flags say to do with them. */
export class ExistingFindings {
  private readonly lookup: SuppressionsLookup;

  constructor(
    private readonly args: Arguments,
    private readonly cwd: string,
    private readonly disk?: Disk,
  ) {
    const { suppressionsLocation: location, suppressAll } = args;
    const named = location === undefined ? undefined : fileAt(location, suppressionsFileName, cwd);
    this.lookup = new SuppressionsLookup(new Places(cwd), named, disk);
    if (named === undefined || this.lookup.main.exists || suppressAll) return;
    throw new UserError(`${this.lookup.main.name}: no such suppressions file. Create it with --suppress-all.`);
  }

  /** The report without its accepted errors. */
  applyTo(report: FileReport): FileReport {
    return report.diagnostics.length > 0 ? withSuppressions(report, this.listingsOf(report)) : report;
  }

  /** Writes what the flags ask for. Stale entries count only for the files that the run `answersFor`. */
  async settle(reports: FileReport[], answersFor: (report: FileReport) => boolean): Promise<SuppressionOutcome> {
    const { suppressAll, pruneSuppressions, newSince, passOnUnprunedSuppressions, stdin } = this.args;
    const notices = suppressAll ? await this.acceptErrors(reports) : pruneSuppressions ? await this.prune(reports) : [];
    const mismatches = reports.flatMap((report) => mismatchesOf(report, this.listingsOf(report)));

    // Against a commit, the new error is told from the old ones after all.
    const exceeded = newSince === undefined ? mismatches.filter(({ accepted, found }) => found > accepted) : [];
    notices.push(...exceeded.map((mismatch) => `${this.describe(mismatch)}, so all are shown.`));
    // Unsaved text says nothing of what the file on disk still needs.
    if (stdin) return { notices, stale: false };
    if (!suppressAll && !pruneSuppressions) notices.push(...(await this.renameNotices(reports)));

    const short = mismatches.filter(({ accepted, found, report }) => found < accepted && answersFor(report));
    const { gone } = await this.sift(passOnUnprunedSuppressions || suppressAll || pruneSuppressions ? [] : short);
    if (gone.length === 0) return { notices, stale: false };
    const stale = await this.withoutFalseAlarms(gone);
    notices.push(
      ...someOf(stale.map((mismatch) => `${this.describe(mismatch)}.`)),
      stale.length > 0
        ? 'Some suppressed errors are gone. Run again with --prune-suppressions.'
        : 'This version no longer reports some suppressed errors. --prune-suppressions drops them.',
    );
    return { notices, stale: stale.length > 0 };
  }

  private listingsOf({ filePath }: FileReport): Listing[] {
    return this.lookup.listingsOf(filePath);
  }

  private nameOf(path: string): string {
    return relativePath(this.cwd, path);
  }

  private describe({ report, file, ruleId, accepted, found }: Mismatch): string {
    return `${this.nameOf(report.filePath)} has ${counted(found, 'error')} of ${ruleId}, but ${file.name} accepts ${accepted}`;
  }

  /** Tells the errors that are gone from those that may only be out of sight, as behind a base class that does not parse. */
  private async sift(shortfalls: Mismatch[]): Promise<{ gone: Mismatch[]; doubts: string[] }> {
    if (shortfalls.length === 0) return { gone: [], doubts: [] };
    const { BlindSpots } = await import('../lint/suppressions/blind-spots.js');
    const blindSpots = new BlindSpots(this.disk ?? new Disk({ digests: false }));
    const doubts = new Set<string>();
    const gone = shortfalls.filter(({ report, ruleId }) => {
      const rule = ruleNamed(ruleId);
      const doubt = rule && blindSpots.of(jobOf(report), rule);
      if (doubt) doubts.add(`${this.nameOf(report.filePath)} keeps its suppressions. ${doubt}`);
      return !doubt;
    });
    return { gone, doubts: [...doubts] };
  }

  /** Lowers the counts to what is still there, and gives notices of those that it cannot judge. */
  private async lower(reports: FileReport[], applies: (shortfall: Mismatch) => boolean): Promise<string[]> {
    const shortfalls = reports.flatMap((report) => shortfallsOf(report, this.listingsOf(report)));
    const { gone, doubts } = await this.sift(shortfalls.filter(applies));
    for (const { file, key, ruleId, found } of gone) file.set(key, ruleId, found);
    return someOf(doubts);
  }

  private async acceptErrors(reports: FileReport[]): Promise<string[]> {
    const { lookup } = this;
    for (const report of reports) acceptAll(report, lookup.homeOf(report.filePath));
    // The counts of a rule that is off for this run are left alone.
    const kept = await this.lower(reports, ({ report, ruleId }) => isError(report, ruleId));
    const homes = new Set(reports.map(({ filePath }) => lookup.homeOf(filePath).file));
    const written = lookup.files.filter((file) => file.isChanged || homes.has(file));
    if (written.length === 0) written.push(lookup.main);
    for (const file of written) file.write();
    const names = written.map(({ name }) => name).join(', ');
    return [...kept, `Wrote ${names}. Commit ${written.length === 1 ? 'it' : 'them'}, and only new errors will fail.`];
  }

  private async prune(reports: FileReport[]): Promise<string[]> {
    const { missingFiles, settleMissingFile } = await import('../lint/suppressions/missing-files.js');
    // The lookup knows only the suppressions files that it was asked about.
    for (const report of reports) this.listingsOf(report);
    const missing = missingFiles(this.lookup);
    for (const entry of missing) settleMissingFile(entry, this.lookup);
    const kept = await this.lower(reports, () => true);
    for (const file of this.lookup.files) if (file.isChanged) file.write();
    return [...someOf(this.renames(missing).map((rename) => `${rename}, and its suppressions went with it.`)), ...kept];
  }

  private renames(missing: MissingFile[]): string[] {
    return missing.flatMap(({ path, renamedTo }) =>
      renamedTo === undefined ? [] : [`${this.nameOf(path)} was renamed to ${this.nameOf(renamedTo)}`],
    );
  }

  /** Of the files whose errors show because their entry has their old name. */
  private async renameNotices(reports: FileReport[]): Promise<string[]> {
    const failing = reports.filter((report) => hasErrors(this.applyTo(report)));
    if (failing.length === 0 || !this.lookup.files.some(({ exists }) => exists)) return [];
    const { missingFiles } = await import('../lint/suppressions/missing-files.js');
    const places = new Set(failing.map(({ filePath }) => this.lookup.places.ofFile(filePath)));
    const renames = this.renames(missingFiles(this.lookup).filter(({ renamedTo }) => places.has(renamedTo!)));
    if (renames.length === 0) return [];
    return [
      ...someOf(renames.map((rename) => `${rename}, and its suppressions have the old name.`)),
      'Run with --prune-suppressions to carry them over.',
    ];
  }

  private async withoutFalseAlarms(short: Mismatch[]): Promise<Mismatch[]> {
    const { editedSinceUpgrade } = await import('../lint/suppressions/upgrade.js');
    const edited = new Map([...new Set(short.map(({ file }) => file))].map((file) => [file, editedSinceUpgrade(file)]));
    return short.filter(
      ({ file, report }) => edited.get(file)?.has(this.lookup.places.ofFile(report.filePath)) ?? true,
    );
  }
}
