import { dirname } from 'node:path';
import { Disk } from '../project/disk.js';
import { Project } from '../project/project.js';
import { analyseFile } from './analyse-file.js';
import type { Analysis, Job } from './analysis.js';

/** Lints one file at a time for as long as a process lives. Each call sees the disk as it is then. */
export class Analyser {
  readonly #project = new Project(new Disk());
  readonly #foldersSeen = new Set<string>();

  /** `offeredTree` saves a parse, if the host has made one of the job's text. */
  analyse(job: Job, offeredTree?: unknown): Analysis {
    this.#project.disk.refresh(job.text === undefined ? undefined : job.filePath);
    const { sources } = this.#project;
    const wasImported = sources.has(job.filePath);
    // Looking for a config takes dozens of system calls, and a host tells of a broken one only once.
    const checksConfig = !this.#foldersSeen.has(dirname(job.filePath));
    this.#foldersSeen.add(dirname(job.filePath));
    const analysis = analyseFile(this.#project, job, { offeredTree, checksConfig });
    // Most files are never imported for their classes, and a tree that dies young costs the collector little.
    if (!wasImported) sources.drop(job.filePath);
    return analysis;
  }
}
