import { createHash } from 'node:crypto';
import { lstatSync, readdirSync, realpathSync, statSync, type Stats } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { decodeText, readBytes, UnreadableError } from './text.js';

/** One question put to the file system, and its answer. What was worked out from it holds while the answer does. */
export interface Observation {
  readonly question: 'kind' | 'link' | 'content' | 'folders';
  readonly path: string;
  /** The kind of entry; a link's real path, or nothing; a digest of the content, or why there is none; the folders in it. */
  readonly answer: string;
  /** For content: while the file's metadata gives this stamp, it need not be read again. */
  stamp?: string;
}

/** What a piece of work relied on. Other work that it used is referred to, so that using it again costs one step. */
export class Basis {
  readonly parts = new Set<Observation | Basis>();

  /** `heldAt` is the disk's last moment at which all of it was seen to hold. */
  constructor(public heldAt: number) {}

  observations(): Observation[] {
    // A set is iterated as it grows.
    const all = new Set(this.parts);
    const observations: Observation[] = [];
    for (const part of all) {
      if (part instanceof Basis) for (const inner of part.parts) all.add(inner);
      else observations.push(part);
    }
    return observations;
  }
}

export type EntryKind = 'file' | 'directory' | 'none';

interface Entry {
  stats: Stats | undefined;
  /** When `stats` was taken. */
  seenAt: number;
  kind: Observation;
  link: Observation;
  content?: Observation;
  folders?: Observation;
}

/** The coarsest file times in use (FAT). A file changed this recently may change again and keep its times. */
const TIME_RESOLUTION_MS = 2000;

/** The file system as of one moment: each question is asked once, and every answer that is used can be recorded. */
export class Disk {
  #entries = new Map<string, Entry>();
  /** Goes up whenever an answer may have changed. */
  #moment = 0;
  #recording: Basis | undefined;
  #unsavedPath: string | undefined;
  readonly #digests: boolean;

  /** Without `digests`, a change to a file's content goes unseen. That suits one run whose results are not kept. */
  constructor({ digests = true } = {}) {
    this.#digests = digests;
  }

  /**
   * Forgets every answer. Until the next refresh, a file is said to be at `unsavedPath` whether or not one is, so that
   * an import cycle finds its way back to a file that has never been saved.
   */
  refresh(unsavedPath?: string): void {
    this.#entries = new Map();
    this.#moment++;
    this.#unsavedPath = unsavedPath;
  }

  /** Runs `work`, and gives what it relied on. The work in hand relies on that too. */
  record<T>(work: () => T): { value: T; basis: Basis } {
    const outer = this.#recording;
    const basis = (this.#recording = new Basis(this.#moment));
    try {
      return { value: work(), basis };
    } finally {
      this.#recording = outer;
      outer?.parts.add(basis);
    }
  }

  /** Whether all that earlier work relied on still holds. If so, the work in hand now relies on it. */
  confirm(basis: Basis): boolean {
    if (!this.#stands(basis)) return false;
    this.#recording?.parts.add(basis);
    return true;
  }

  #stands(basis: Basis): boolean {
    const moment = this.#moment;
    if (basis.heldAt === moment) return true;
    for (const part of basis.parts) if (!(part instanceof Basis ? this.#stands(part) : this.holds(part))) return false;
    basis.heldAt = moment;
    return true;
  }

  /** Renews the observation's stamp if the file was touched but not changed. */
  holds(observation: Observation): boolean {
    const entry = this.#entry(observation.path);
    if (observation.question === 'folders') return this.#listing(observation.path).answer === observation.answer;
    if (observation.question !== 'content') return entry[observation.question].answer === observation.answer;
    if (!entry.content && observation.stamp && observation.stamp === stampOf(entry)) entry.content = observation;
    const current = entry.content ?? this.#load(observation.path, entry).content;
    if (current.answer !== observation.answer) return false;
    observation.stamp = current.stamp;
    return true;
  }

  /** Follows links. */
  kindOf(path: string): EntryKind {
    return this.#use(this.#entry(path).kind) as EntryKind;
  }

  /** The names of the folders and links in a folder, sorted. */
  foldersIn(path: string): string[] {
    return this.#use(this.#listing(path)).split('/').filter(Boolean);
  }

  /** A hint, on which no result may depend: it is not recorded. */
  sizeOf(path: string): number {
    return this.#entry(path).stats?.size ?? 0;
  }

  /** Resolves the links in a path, which need not exist. */
  realPath(path: string): string {
    const parent = dirname(path);
    if (parent === path) return path;
    const target = this.#use(this.#entry(path).link);
    if (target) return target;
    const realParent = this.realPath(parent);
    return realParent === parent ? path : join(realParent, basename(path));
  }

  /** Throws an `UnreadableError`. */
  readText(path: string): string {
    const { content, bytes } = this.#load(path, this.#entry(path));
    this.#use(content);
    if (!bytes) throw new UnreadableError(content.answer);
    return decodeText(bytes);
  }

  #use(observation: Observation): string {
    this.#recording?.parts.add(observation);
    return observation.answer;
  }

  #entry(path: string): Entry {
    let entry = this.#entries.get(path);
    if (entry) return entry;
    this.#entries.set(path, (entry = inspect(path)));
    if (entry.kind.answer !== 'file' && this.#isUnsaved(path)) entry.kind = { question: 'kind', path, answer: 'file' };
    return entry;
  }

  #listing(path: string): Observation {
    return (this.#entry(path).folders ??= { question: 'folders', path, answer: listFolders(path).join('/') });
  }

  #isUnsaved(path: string): boolean {
    const unsaved = this.#unsavedPath;
    return (
      unsaved !== undefined && basename(path) === basename(unsaved) && this.realPath(path) === this.realPath(unsaved)
    );
  }

  #load(path: string, entry: Entry): { content: Observation; bytes?: Buffer } {
    let bytes: Buffer | undefined;
    let answer: string;
    try {
      bytes = readBytes(path, entry.stats);
      answer = this.#digests ? createHash('sha1').update(bytes).digest('base64url') : '';
    } catch (error) {
      answer = (error as UnreadableError).message;
    }
    if (entry.content?.answer !== answer) {
      if (entry.content) this.#moment++;
      entry.content = { question: 'content', path, answer, stamp: bytes && stampOf(entry) };
    }
    return { content: entry.content, bytes };
  }
}

function inspect(path: string): Entry {
  const seenAt = Date.now();
  let stats: Stats | undefined;
  let target = '';
  try {
    stats = lstatSync(path, { throwIfNoEntry: false });
    if (stats?.isSymbolicLink()) {
      target = realpathSync(path);
      stats = statSync(target);
    }
  } catch {
    // A link that loops or dangles, a folder that may not be entered, a name that is too long: nothing is there.
    stats = undefined;
  }
  const kind: EntryKind = stats?.isFile() ? 'file' : stats?.isDirectory() ? 'directory' : 'none';
  return {
    stats,
    seenAt,
    kind: { question: 'kind', path, answer: kind },
    link: { question: 'link', path, answer: target },
  };
}

function listFolders(path: string): string[] {
  try {
    const entries = readdirSync(path, { withFileTypes: true });
    return entries.flatMap((entry) => (entry.isFile() ? [] : [entry.name])).sort();
  } catch {
    return [];
  }
}

/** The change time is part of it, as tools that restore a file's modification time cannot set that one. */
function stampOf({ stats, seenAt }: Entry): string | undefined {
  if (!stats || Math.max(stats.mtimeMs, stats.ctimeMs) > seenAt - TIME_RESOLUTION_MS) return undefined;
  return `${stats.size}:${stats.ino}:${stats.mtimeMs}:${stats.ctimeMs}`;
}
