import type { Disk, Observation } from '../project/disk.js';
import type { Inquiry } from '../project/questions.js';
import { ruleNames } from '../catalog/catalog.js';
import type { Analysis, Job } from './analysis.js';
import { readCacheFile, writeCacheFile, type CacheEntry } from './cache-file.js';
import { engineFingerprint } from './fingerprint.js';

/** The stamp of an answer of the project's that is right for as long as the stored grounds of its question hold. */
const GROUNDED = 'grounded';
/** Follows the selection of a job that `isPlain`. */
const PLAIN = ' plain';

/** Analyses from earlier runs. One is good for as long as every answer that it had from the file system holds. */
export class Cache {
  readonly #path: string;
  readonly #disk: Disk;
  readonly #fingerprint = engineFingerprint();
  readonly #entries: Map<string, CacheEntry>;
  readonly #grounds: Map<string, Observation[]>;
  readonly #checkedTopics = new Set<string>();
  readonly #verdicts = new Map<Observation, boolean>();
  #changed = false;

  constructor(path: string, disk: Disk) {
    this.#path = path;
    this.#disk = disk;
    ({ entries: this.#entries, grounds: this.#grounds } = readCacheFile(path, this.#fingerprint));
  }

  /** An entry that the file system still bears out. What the project answered may yet be in doubt. */
  find(job: Job): CacheEntry | undefined {
    const entry = job.text === undefined ? this.#entries.get(job.filePath) : undefined;
    const isCurrent =
      entry?.selection.startsWith(selectionOf(job)) && entry.observations.every((seen) => this.#holds(seen));
    return isCurrent ? entry : undefined;
  }

  /** Whether the file's job was plain, and its content is still the same. */
  wasPlain(filePath: string): boolean {
    const entry = this.#entries.get(filePath);
    const content = entry?.observations.find(({ question, path }) => question === 'content' && path === filePath);
    return !!content && entry!.selection.endsWith(PLAIN) && this.#holds(content);
  }

  isInDoubt({ observations }: CacheEntry): boolean {
    return observations.some((observation) => this.#isInDoubt(observation));
  }

  /** Asks the project again what is in doubt, and tells whether it answers as before. */
  confirm({ observations }: CacheEntry, inquiry: Inquiry): boolean {
    const doubted = observations.filter((observation) => this.#isInDoubt(observation));
    const confirmed = doubted.filter((answer) => inquiry.confirms(answer));
    this.addGrounds(inquiry.takeGrounds());
    for (const answer of confirmed) answer.stamp = GROUNDED;
    this.#changed = true;
    return confirmed.length === doubted.length;
  }

  addGrounds(grounds: Observation[]): void {
    for (const { topic, ...ground } of grounds) {
      this.#checkGrounds(topic!);
      this.#grounds.get(topic!)!.push(ground);
    }
  }

  store(job: Job, analysis: Analysis, observations: Observation[]): void {
    // A rule may have failed for a passing reason, such as a lack of memory.
    if (job.text !== undefined || analysis.failures.length > 0) return;
    for (const observation of observations) {
      if (observation.question !== 'project') continue;
      this.#checkGrounds(observation.topic!);
      observation.stamp = GROUNDED;
    }
    this.#entries.set(job.filePath, {
      selection: selectionOf(job) + (job.isPlain ? PLAIN : ''),
      observations,
      analysis,
    });
    this.#changed = true;
  }

  /** Files that this run did not lint keep their entries while they exist. */
  save(): void {
    if (!this.#changed) return;
    for (const filePath of this.#entries.keys()) {
      if (this.#disk.kindOf(filePath) !== 'file') this.#entries.delete(filePath);
    }
    writeCacheFile(this.#path, this.#fingerprint, { entries: this.#entries, grounds: this.#grounds });
  }

  #isInDoubt(observation: Observation): boolean {
    if (observation.question !== 'project') return false;
    this.#checkGrounds(observation.topic!);
    return observation.stamp !== GROUNDED;
  }

  /** If a question's grounds have changed, all its answers are in doubt, also those for files outside this run. */
  #checkGrounds(topic: string): void {
    if (this.#checkedTopics.has(topic)) return;
    this.#checkedTopics.add(topic);
    if (this.#grounds.get(topic)?.every((ground) => this.#holds(ground))) return;
    this.#grounds.set(topic, []);
    for (const { observations } of this.#entries.values()) {
      for (const observation of observations) if (observation.topic === topic) observation.stamp = undefined;
    }
  }

  #holds(observation: Observation): boolean {
    if (observation.question === 'project') return true;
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

function selectionOf({ rules, alias }: Job): string {
  return JSON.stringify([alias, ...ruleNames.map((name) => rules[name])]);
}
