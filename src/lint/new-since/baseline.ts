import type { Job } from '../../engine/analysis.js';
import type { Batch } from '../../engine/batch.js';
import { GitError } from '../../files/git.js';
import { GitTree } from '../../files/git-tree.js';
import { mergeBase } from '../../files/merge-base.js';
import { Places } from '../../files/places.js';
import { repositoryRoot } from '../../files/repository.js';
import { SnapshotFileSystem } from '../../files/snapshot.js';
import { hasSourceExtension, isDeclarationFile } from '../../files/source-types.js';
import { Disk, type Observation } from '../../project/disk.js';
import { UnreadableError } from '../../project/text.js';
import { UserError } from '../../system/user-error.js';
import { reportOnAll, type LintRun, type Subject } from '../lint-files.js';
import type { Diagnostic, FileReport } from '../report.js';
import { alreadyThere, type Version } from './pairing.js';

const addedOrDeleted = '';

/** A rule's failure hides findings, so it is shown however old it is. */
const comparable = ({ diagnostics }: FileReport): Diagnostic[] =>
  diagnostics.filter(({ kind }) => kind !== 'rule-failure');

const isAnswer = ({ question }: Observation): boolean => question === 'project';

function textOn(disk: Disk, path: string): string {
  try {
    return disk.readText(path);
  } catch (error) {
    if (error instanceof UnreadableError) return '';
    throw error;
  }
}

function asUsageError(error: unknown): unknown {
  return error instanceof GitError || error instanceof UserError
    ? new UserError(`--new-since: ${error.message}`)
    : error;
}

/**
 * What a run would have reported at the merge base with a ref, under today's settings. Only the files on which a change
 * bears are linted again, and git's objects are read in place, so nothing is checked out.
 */
export class Baseline {
  private readonly places: Places;
  private readonly commit: GitTree;
  private readonly past: Disk;
  private readonly observed = new Map<string, readonly Observation[]>();
  /** Answers as the project would have at the commit. */
  private pastBatch: Batch | undefined;

  constructor(
    ref: string,
    cwd: string,
    private readonly present = new Disk({ digests: false }),
  ) {
    this.places = new Places(cwd);
    const root = repositoryRoot(this.places.cwd);
    try {
      if (!root) throw new UserError('the working folder is in no git repository. Run it in a clone.');
      this.commit = GitTree.ofCommit(root, mergeBase(root, ref));
    } catch (error) {
      throw asUsageError(error);
    }
    this.past = new Disk({ digests: false, fileSystem: new SnapshotFileSystem(this.commit.snapshot()) });
  }

  /** To be told what each of today's analyses depends on. */
  observe({ filePath }: Job, observations: readonly Observation[]): void {
    this.observed.set(filePath, observations);
  }

  /** Whether the file's report may differ from that at the commit. */
  isAffected(report: FileReport): boolean {
    if (this.isEdited(report) || !this.existed(report)) return true;
    const observations = this.observed.get(report.filePath);
    if (!observations) return true;
    return (
      observations.some((each) => !isAnswer(each) && this.wasOtherwise(each)) ||
      observations.some(
        (each) => isAnswer(each) && this.pastBatch?.inquiryFor(report.settings).confirms(each) === false,
      )
    );
  }

  /** Those of today's diagnostics that the commit had too. */
  async knownIn(reports: FileReport[], run: LintRun): Promise<Set<Diagnostic>> {
    try {
      if (this.commit.changed.size > 0 && [...this.observed.values()].some((all) => all.some(isAnswer))) {
        const { Batch } = await import('../../engine/batch.js');
        this.pastBatch ??= new Batch(this.past, false);
      }
      return await this.compare(reports, run);
    } catch (error) {
      throw asUsageError(error);
    }
  }

  private async compare(reports: FileReport[], run: LintRun): Promise<Set<Diagnostic>> {
    const faulty = reports.filter((report) => comparable(report).length > 0);
    const affected = new Set(faulty.filter((report) => this.isAffected(report)));
    const current = [...affected].map((report) => ({
      identity: this.existed(report) ? report.filePath : addedOrDeleted,
      text: report.text ?? textOn(this.present, report.filePath),
      diagnostics: comparable(report),
    }));

    const old = await this.versionsOf(
      [...affected].filter((report) => this.existed(report)),
      run,
    );
    let known = alreadyThere(old, current);
    const unexplained = [...affected].filter((report) => comparable(report).some((each) => !known.has(each)));
    if (unexplained.length > 0) {
      const emptied = reports.filter(
        (report) => !affected.has(report) && this.isEdited(report) && this.existed(report),
      );
      const origins = [...emptied, ...this.deletedFiles(unexplained)];
      known = alreadyThere([...old, ...(await this.versionsOf(origins, run))], current);
    }
    return new Set([...known, ...faulty.filter((report) => !affected.has(report)).flatMap(comparable)]);
  }

  /** Any of them may be an earlier name of one of `heirs`, so each is linted with the rules of them all. */
  private deletedFiles(heirs: FileReport[]): Subject[] {
    const distinct = [...new Set(heirs.map(({ settings }) => settings))];
    const settings = distinct.reduce((all, { severities, options }) => ({
      ...all,
      severities: { ...all.severities, ...severities },
      options: { ...all.options, ...options },
    }));
    return [...this.commit.changed]
      .filter((path) => hasSourceExtension(path) && !isDeclarationFile(path))
      .filter((path) => this.commit.blobAt(path) && this.present.kindOf(path) !== 'file')
      .map((filePath) => ({ filePath, settings }));
  }

  private async versionsOf(files: Subject[], run: LintRun): Promise<Version[]> {
    const subjects = files.map(({ filePath, settings }) => ({ filePath, settings }));
    const quietly = { onProgress: undefined, onObserved: undefined, onNotice: () => {} };
    const reports = await reportOnAll(subjects, {
      ...run,
      ...quietly,
      disk: this.past,
      cacheLocation: undefined,
    });
    return reports.map((report, index) => ({
      identity:
        files[index]!.text !== undefined || this.present.kindOf(report.filePath) === 'file'
          ? report.filePath
          : addedOrDeleted,
      text: report.diagnostics.length > 0 ? textOn(this.past, report.filePath) : '',
      diagnostics: comparable(report),
    }));
  }

  /** Whether today's answer to a question may not be that of the commit. */
  private wasOtherwise(observation: Observation): boolean {
    const { question, path, answer } = observation;
    const { past, commit } = this;
    if (question === 'imports' || question === 'entries') return !past.agreesOn(observation);
    if (question === 'kind') return past.kindOf(path) !== answer;
    if (question === 'folders') return past.foldersIn(path).join('/') !== answer;
    if (question === 'content') return commit.changed.has(past.realPath(path));
    return commit.changed.has(path) && (answer !== '' || commit.blobAt(path)?.isLink === true);
  }

  private existed({ filePath }: FileReport): boolean {
    return this.commit.blobAt(this.places.ofFile(filePath)) !== undefined;
  }

  private isEdited({ filePath, text }: FileReport): boolean {
    return text !== undefined || this.commit.changed.has(this.places.ofFile(filePath));
  }
}
