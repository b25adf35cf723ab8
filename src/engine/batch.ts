import type { Disk } from '../project/disk.js';
import { Project } from '../project/project.js';
import type { Inquiry } from '../project/questions.js';
import { analyseFile } from './analyse-file.js';
import type { Job, Outcome } from './analysis.js';

const LARGE_FILE = 10_000;
const FILES_IN_STRETCH = 500;

/**
 * A large file is the dearest to parse twice, so its importers get the chance to ask for it first. That is done
 * stretch by stretch: most importers are neighbours, and all of a project's largest trees in a row would swell the heap.
 */
function largeFilesLast(jobs: Job[], disk: Disk): Job[] {
  const ranked = jobs.map((job, index) => ({
    job,
    stretch: Math.floor(index / FILES_IN_STRETCH),
    rank: Math.max(LARGE_FILE, disk.sizeOf(job.filePath)),
  }));
  return ranked.sort((a, b) => a.stretch - b.stretch || a.rank - b.rank).map(({ job }) => job);
}

/** Lints many files against one view of the disk. Jobs may come and go while it does. */
export class Batch {
  readonly #disk: Disk;
  readonly #observes: boolean;
  readonly #project: Project;
  readonly #parsed = new Set<string>();
  readonly #pending = new Map<string, Set<Job>>();

  /** With `observes`, an outcome lists what it depends on. */
  constructor(disk: Disk, observes: boolean) {
    this.#disk = disk;
    this.#observes = observes;
    this.#project = new Project(disk, {
      has: (path) => this.#pending.has(path),
      noteParsed: (path) => this.#parsed.add(path),
    });
  }

  inquiryFor({ alias }: Pick<Job, 'alias'>): Inquiry {
    return this.#project.withAliases(alias).inquiry as Inquiry;
  }

  add(jobs: Job[]): void {
    for (const job of largeFilesLast(jobs, this.#disk)) {
      this.#pending.set(job.filePath, (this.#pending.get(job.filePath) ?? new Set<Job>()).add(job));
    }
  }

  remove(job: Job): void {
    this.#pending.get(job.filePath)?.delete(job);
  }

  /** The order that parses the fewest files twice. Run each job before asking for the next, which depends on its imports. */
  *order(): Generator<Job> {
    const { sources } = this.#project;
    for (const next of this.#pending.keys()) {
      yield* this.#take(next);
      // No file has asked for this one so far, and most never will. A tree that dies young costs the collector little.
      sources.drop(next);
      // A file that was parsed as an import is linted while its tree is still at hand. The set grows as it is read.
      for (const path of this.#parsed) if (sources.has(path)) yield* this.#take(path);
      this.#parsed.clear();
    }
  }

  run(job: Job): Outcome {
    if (job.text !== undefined) this.#disk.refresh(job.filePath, job.text);
    const project = this.#project.withAliases(job.alias);
    const { value: analysis, basis } = this.#disk.record(() => analyseFile(project, job));
    if (job.text !== undefined) this.#disk.refresh();
    const observations = this.#observes ? [...basis.observations(), ...this.inquiryFor(job).takeGrounds()] : undefined;
    return { job, analysis, observations };
  }

  #take(path: string): Iterable<Job> {
    const jobs = this.#pending.get(path) ?? [];
    this.#pending.delete(path);
    return jobs;
  }
}
