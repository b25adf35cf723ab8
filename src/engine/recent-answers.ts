import { Disk } from '../project/disk.js';
import { textIfAny } from '../project/manifests.js';
import { Project } from '../project/project.js';
import type { Question } from '../project/questions.js';
import { withoutByteOrderMark } from '../project/text.js';
import type { Job } from './analysis.js';

/** How many paths each linted file pays to have looked at again. */
const PATHS_PER_FILE = 100;
const LIFETIME_MS = 2000;

/**
 * The project's answers for a host that tells of no run's start or end. Looking at every file again for each linted one
 * would grow with the square of the project. So a view of a large project serves several files, but only until one
 * comes round again, as in an editor, or until the host pauses.
 */
export class RecentAnswers {
  readonly #project = new Project(new Disk());
  readonly #served = new Set<string>();
  #job: Job | undefined;
  #aliased = this.#project;
  #showsUnsavedText = false;
  #askedAt = 0;

  turnTo(job: Job): void {
    this.#job = job;
    this.#aliased = this.#project.withAliases(job.alias);
  }

  ask<T>(question: Question<T>, path: string, detail?: string): T {
    if (this.#job) this.#renewFor(this.#job);
    this.#job = undefined;
    const answer = this.#aliased.inquiry.ask(question, path, detail);
    this.#askedAt = performance.now();
    return answer;
  }

  #renewFor({ filePath, text }: Job): void {
    const { disk } = this.#project;
    const isUnsaved =
      text !== undefined && withoutByteOrderMark(text) !== textIfAny(new Disk({ digests: false }), filePath);
    const isDue =
      this.#served.has(filePath) ||
      (this.#served.size + 1) * PATHS_PER_FILE >= disk.size ||
      performance.now() - this.#askedAt > LIFETIME_MS;
    if (isDue || isUnsaved || this.#showsUnsavedText) {
      if (isUnsaved) disk.refresh(filePath, text);
      else disk.refresh();
      this.#served.clear();
    }
    this.#showsUnsavedText = isUnsaved;
    this.#served.add(filePath);
  }
}
