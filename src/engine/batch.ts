import type { Disk } from '../project/disk.js';
import { Project } from '../project/project.js';
import { analyseFile } from './analyse-file.js';
import type { Job, Outcome } from './analysis.js';

export interface Step {
  job: Job;
  run(): Outcome;
}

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

/**
 * The steps that lint many files against one view of the disk, in the order that parses the fewest of them twice.
 * Run each before asking for the next, which depends on what it imported.
 */
export function* planBatch(jobs: Job[], disk: Disk): Generator<Step> {
  const parsed = new Set<string>();
  const project = new Project(disk, (path) => parsed.add(path));
  const pending = new Map<string, Job[]>();
  for (const job of largeFilesLast(jobs, disk)) pending.set(job.filePath, [...(pending.get(job.filePath) ?? []), job]);

  function run(job: Job): Outcome {
    if (job.text !== undefined) disk.refresh(job.filePath);
    const { value: analysis, observations } = disk.record(() => analyseFile(project, job));
    if (job.text !== undefined) disk.refresh();
    return { job, analysis, observations };
  }

  function* stepsFor(path: string): Generator<Step> {
    for (const job of pending.get(path) ?? []) yield { job, run: () => run(job) };
    pending.delete(path);
  }

  for (const next of pending.keys()) {
    yield* stepsFor(next);
    // No file has asked for this one so far, and most never will. A tree that dies young costs the collector little.
    project.sources.drop(next);
    // A file that was parsed as an import is linted while its tree is still at hand. The set grows as it is read.
    for (const path of parsed) if (project.sources.has(path)) yield* stepsFor(path);
    parsed.clear();
  }
}
