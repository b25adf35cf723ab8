import { Disk } from '../project/disk.js';
import { Project } from '../project/project.js';
import { analyseFile, type FileOptions } from './analyse-file.js';
import type { Analysis, Job } from './analysis.js';
import { RecentAnswers } from './recent-answers.js';

/** Lints one file at a time for as long as a process lives. Each call sees the disk as it is then. */
export class Analyser {
  readonly #project = new Project(new Disk());
  readonly #answers = new RecentAnswers();

  analyse(job: Job, options?: FileOptions): Analysis {
    this.#project.disk.refresh(job.text === undefined ? undefined : job.filePath, job.text);
    this.#answers.turnTo(job);
    const { sources } = this.#project;
    const wasImported = sources.has(job.filePath);
    const project = this.#project.withAliases(job.alias);
    project.inquiry = this.#answers;
    const analysis = analyseFile(project, job, options);
    // Most files are never imported for their classes, and a tree that dies young costs the collector little.
    if (!wasImported) sources.drop(job.filePath);
    return analysis;
  }
}
