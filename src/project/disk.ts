import { createHash } from 'node:crypto';
import type { Stats } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { type EntryKind, type FileSystem, realFileSystem } from './file-system.js';
import { type ScannedImport, scanImports } from './import-scan.js';
import { decodeText, UnreadableError } from './text.js';

/** One question put to the file system, and its answer. What was worked out from it holds while the answer does. */
export interface Observation {
  /**
   * The kind of entry; a link's real path, or nothing; a digest of the content, or why there is none; a digest of what
   * the file imports; the folders in a folder; all that is in it. A `project` question is not the disk's to answer: see
   * `questions.ts`.
   */
  readonly question: 'kind' | 'link' | 'content' | 'imports' | 'folders' | 'entries' | 'project';
  readonly path: string;
  readonly answer: string;
  /** The name of the project's question that this answers, or is among the grounds of. */
  readonly topic?: string;
  /** What the project was asked besides the path, such as the name to look for. */
  readonly detail?: string;
  /** For content and imports: while the file's metadata gives this stamp, it need not be read again. */
  stamp?: string;
}

/** What a piece of work relied on. Other work that it used is referred to, so that using it again costs one step. */
export class Basis {
  readonly parts = new Set<Observation | Basis>();

  /** `heldAt` is the disk's last moment at which all of it was seen to hold. */
  constructor(public heldAt: number) {}

  /** Leaves out what is in `seen`, and adds the rest to it. */
  observations(seen = new Set<Observation | Basis>()): Observation[] {
    const observations: Observation[] = [];
    const pending: Basis[] = [this];
    for (const { parts } of pending) {
      for (const part of parts) {
        if (seen.has(part)) continue;
        seen.add(part);
        if (part instanceof Basis) pending.push(part);
        else observations.push(part);
      }
    }
    return observations;
  }
}

export type { EntryKind };

interface Entry {
  stats: Stats | undefined;
  size: number;
  /** When `stats` was taken. */
  seenAt: number;
  kind: Observation;
  link: Observation;
  content?: Observation;
  imports?: { list: ScannedImport[]; observation: Observation };
  folders?: Observation;
  entries?: { names: string[]; observation: Observation };
}

/** The coarsest file times in use (FAT). A file changed this recently may change again and keep its times. */
const TIME_RESOLUTION_MS = 2000;

/** The file system as of one moment: each question is asked once, and every answer that is used can be recorded. */
export class Disk {
  readonly fileSystem: FileSystem;
  #entries = new Map<string, Entry>();
  /** Goes up whenever an answer may have changed. */
  #moment = 0;
  #recording: Basis | undefined;
  #unsavedPath: string | undefined;
  #unsavedText: string | undefined;
  readonly #digests: boolean;

  /** Without `digests`, a change to a file's content goes unseen. That suits one run whose results are not kept. */
  constructor({ digests = true, fileSystem = realFileSystem } = {}) {
    this.fileSystem = fileSystem;
    this.#digests = digests;
  }

  /**
   * Forgets every answer. Until the next refresh, a file is said to be at `unsavedPath` whether or not one is, so that
   * an import cycle finds its way back to a file that has never been saved. It reads as `unsavedText`, if that is given.
   */
  refresh(unsavedPath?: string, unsavedText?: string): void {
    this.#entries = new Map();
    this.#moment++;
    this.#unsavedPath = unsavedPath;
    this.#unsavedText = unsavedText;
  }

  get moment(): number {
    return this.#moment;
  }

  /** How many paths were looked at since the last refresh. */
  get size(): number {
    return this.#entries.size;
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

  /** Runs `work`, and adds what it relied on to `basis`. The work in hand does not rely on it. */
  recordInto<T>(basis: Basis | undefined, work: () => T): T {
    const outer = this.#recording;
    this.#recording = basis;
    try {
      return work();
    } finally {
      this.#recording = outer;
    }
  }

  relyOn(observation: Observation): void {
    this.#use(observation);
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
    const { question, path, answer } = observation;
    if (question === 'project') return false;
    if (question === 'folders') return this.#listing(path).answer === answer;
    if (question === 'entries') return this.#entriesIn(path).observation.answer === answer;
    const entry = this.#entry(path);
    if (question === 'kind' || question === 'link') return entry[question].answer === answer;
    const isUntouched = !!observation.stamp && observation.stamp === this.#stampOf(path, entry);
    if (question === 'imports' && isUntouched) return true;
    if (isUntouched) entry.content ??= observation;
    const current =
      question === 'imports' ? this.#importsIn(path).observation : (entry.content ?? this.#load(path, entry).content);
    if (current.answer !== answer) return false;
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

  /** The names of the files in a folder, and those of its folders with a `/` at the end, sorted. Links are left out. */
  entriesIn(path: string): string[] {
    const { names, observation } = this.#entriesIn(path);
    this.#use(observation);
    return names;
  }

  /** What a file may import. Work that asks only this is not outdated by an edit to the rest of the file. */
  importsIn(path: string): ScannedImport[] {
    const { list, observation } = this.#importsIn(path);
    this.#use(observation);
    return list;
  }

  /** Whether the text or the listing that this disk gives answers as another disk did. */
  agreesOn({ question, path, answer }: Observation): boolean {
    return (question === 'imports' ? this.#importsIn(path) : this.#entriesIn(path)).observation.answer === answer;
  }

  /** A hint, on which no result may depend: it is not recorded. */
  sizeOf(path: string): number {
    return this.#entry(path).size;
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
    this.#entries.set(path, (entry = inspect(path, this.fileSystem)));
    if (entry.kind.answer !== 'file' && this.#isUnsaved(path)) entry.kind = { question: 'kind', path, answer: 'file' };
    return entry;
  }

  #listing(path: string): Observation {
    const entry = this.#entry(path);
    return (entry.folders ??= { question: 'folders', path, answer: listFolders(path, this.fileSystem).join('/') });
  }

  #entriesIn(path: string): NonNullable<Entry['entries']> {
    const entry = this.#entry(path);
    if (entry.entries) return entry.entries;
    const unsaved = this.#unsavedPath && join(path, basename(this.#unsavedPath));
    const isHere = !!unsaved && this.recordInto(undefined, () => this.#isUnsaved(unsaved));
    const names = [...new Set([...listEntries(path, this.fileSystem), ...(isHere ? [basename(unsaved)] : [])])].sort();
    return (entry.entries = { names, observation: { question: 'entries', path, answer: digestOf(names.join('\0')) } });
  }

  #importsIn(path: string): NonNullable<Entry['imports']> {
    const entry = this.#entry(path);
    if (entry.imports) return entry.imports;
    let listed = '[]';
    try {
      listed = JSON.stringify(scanImports(this.recordInto(undefined, () => this.readText(path))));
    } catch (error) {
      if (!(error instanceof UnreadableError)) throw error;
    }
    const stamp = entry.content?.stamp;
    const observation: Observation = { question: 'imports', path, answer: digestOf(listed), stamp };
    // The copy lets go of the file's text, which a slice of it would hold on to.
    return (entry.imports = { list: JSON.parse(listed) as ScannedImport[], observation });
  }

  #stampOf(path: string, entry: Entry): string | undefined {
    return this.#unsavedTextAt(path) === undefined ? stampOf(entry) : undefined;
  }

  #unsavedTextAt(path: string): string | undefined {
    const text = this.#unsavedText;
    return text !== undefined && this.recordInto(undefined, () => this.#isUnsaved(path)) ? text : undefined;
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
      const unsaved = this.#unsavedTextAt(path);
      bytes = unsaved === undefined ? this.fileSystem.read(path, entry.stats) : Buffer.from(unsaved);
      answer = this.#digests ? digestOf(bytes) : '';
    } catch (error) {
      answer = (error as UnreadableError).message;
    }
    if (entry.content?.answer !== answer) {
      if (entry.content) this.#moment++;
      entry.content = { question: 'content', path, answer, stamp: bytes && this.#stampOf(path, entry) };
    }
    return { content: entry.content, bytes };
  }
}

export function digestOf(data: string | Buffer): string {
  return createHash('sha1').update(data).digest('base64url');
}

function inspect(path: string, fileSystem: FileSystem): Entry {
  const seenAt = Date.now();
  const { kind, target, size, stats } = fileSystem.inspect(path);
  return {
    stats,
    size,
    seenAt,
    kind: { question: 'kind', path, answer: kind },
    link: { question: 'link', path, answer: target },
  };
}

function listFolders(path: string, fileSystem: FileSystem): string[] {
  return fileSystem
    .list(path)
    .flatMap(({ name, type }) => (type === 'file' ? [] : name))
    .sort();
}

function listEntries(path: string, fileSystem: FileSystem): string[] {
  return fileSystem
    .list(path)
    .flatMap(({ name, type }) => (type === 'link' ? [] : type === 'file' ? name : `${name}/`));
}

/** The change time is part of it, as tools that restore a file's modification time cannot set that one. */
function stampOf({ stats, seenAt }: Entry): string | undefined {
  if (!stats || Math.max(stats.mtimeMs, stats.ctimeMs) > seenAt - TIME_RESOLUTION_MS) return undefined;
  return `${stats.size}:${stats.ino}:${stats.mtimeMs}:${stats.ctimeMs}`;
}
