import { Disk } from '../project/disk.js';
import { Project } from '../project/project.js';
import { analyseFile } from './analyse-file.js';
import type { Analysis, Job } from './analysis.js';

/** Lints one file at a time for as long as a process lives. Each call sees the disk as it is then. */
export class Analyser {
  readonly #project = new Project(new Disk());

  analyse(job: Job): Analysis {
    this.#project.disk.refresh(job.text === undefined ? undefined : job.filePath);
    return analyseFile(this.#project, job);
  }
}
