import type { Disk, Observation } from '../project/disk.js';
import { ruleNames } from '../catalog/catalog.js';
import type { Analysis, Job } from './analysis.js';
import { readCacheFile, writeCacheFile, type CacheEntry } from './cache-file.js';
import { engineFingerprint } from './fingerprint.js';

/** Analyses from earlier runs. One is good for as long as every answer that it had from the file system holds. */
export class Cache {
  readonly #path: string;
  readonly #disk: Disk;
  readonly #fingerprint = engineFingerprint();
  readonly #entries: Map<string, CacheEntry>;
  readonly #verdicts = new Map<Observation, boolean>();
  #changed = false;

  constructor(path: string, disk: Disk) {
    this.#path = path;
    this.#disk = disk;
    this.#entries = readCacheFile(path, this.#fingerprint);
  }

  find(job: Job): CacheEntry | undefined {
    const entry = job.text === undefined ? this.#entries.get(job.filePath) : undefined;
    const isCurrent = entry?.selection === selectionOf(job) && entry.observations.every((seen) => this.#holds(seen));
    return isCurrent ? entry : undefined;
  }

  store(job: Job, analysis: Analysis, observations: Observation[]): void {
    // A rule may have failed for a passing reason, such as a lack of memory.
    if (job.text !== undefined || analysis.failures.length > 0) return;
    this.#entries.set(job.filePath, { selection: selectionOf(job), observations, analysis });
    this.#changed = true;
  }

  /** Files that this run did not lint keep their entries while they exist. */
  save(): void {
    if (!this.#changed) return;
    for (const filePath of this.#entries.keys()) {
      if (this.#disk.kindOf(filePath) !== 'file') this.#entries.delete(filePath);
    }
    writeCacheFile(this.#path, this.#fingerprint, this.#entries);
  }

  #holds(observation: Observation): boolean {
    let holds = this.#verdicts.get(observation);
    if (holds === undefined) {
      const { stamp } = observation;
      this.#verdicts.set(observation, (holds = this.#disk.holds(observation)));
      // Saving a renewed stamp spares the next run from reading the file.
      if (observation.stamp !== stamp) this.#changed = true;
    }
    return holds;
  }
}

function selectionOf({ rules }: Job): string {
  return JSON.stringify(ruleNames.map((name) => rules[name] ?? null));
}
