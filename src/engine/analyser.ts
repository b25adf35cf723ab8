import { Disk } from '../project/disk.js';
import { Project } from '../project/project.js';
import { analyseFile } from './analyse-file.js';
import type { Analysis, Job } from './analysis.js';

/** Lints one file at a time for as long as a process lives. Each call sees the disk as it is then. */
export class Analyser {
  readonly #project = new Project(new Disk());

  analyse(job: Job): Analysis {
    const { disk } = this.#project;
    disk.refresh();
    // An import cycle must find its way back to a file that has never been saved.
    if (job.text !== undefined) disk.refresh(disk.realPath(job.filePath));
    return analyseFile(this.#project, job);
  }
}
