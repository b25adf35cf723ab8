import { existsSync, readFileSync } from 'node:fs';
import { Place } from '../../config/validate.js';
import { encodedLike } from '../../files/encoding.js';
import type { Disk } from '../../project/disk.js';
import { decodeText } from '../../project/text.js';
import { relativePath } from '../../system/paths.js';
import { replaceFile } from '../../system/replace-file.js';
import { causeOf, UserError } from '../../system/user-error.js';
import { SuppressionsDocument } from './document.js';

export const suppressionsFileName = 'ctor-lint-suppressions.json';

/** An accented letter has two encodings, and a name that has one on macOS may have the other in CI. */
export function spellingsOf(key: string): string[] {
  return [...new Set([key, key.normalize('NFC'), key.normalize('NFD')])];
}

/** A committed list of accepted errors, which may hold ESLint's too. It need not exist yet. */
export class SuppressionsFile {
  /** The path to show. */
  readonly name: string;
  readonly exists: boolean;
  private readonly document: SuppressionsDocument;
  private readonly changes: ((document: SuppressionsDocument) => void)[] = [];

  constructor(
    readonly path: string,
    /** What the paths in the file are relative to. */
    readonly base: string,
    cwd: string,
    disk: Disk,
  ) {
    this.name = relativePath(cwd, path);
    this.exists = disk.kindOf(path) !== 'none';
    this.document = this.parse(() => (this.exists ? disk.readText(path) : '{}'));
  }

  /** The files in which it accepts errors of ours. */
  get keys(): string[] {
    return this.document.keys.filter((key) => this.countsOf(key).size > 0);
  }

  /** How many errors of each of our rules are accepted in a file. */
  countsOf(key: string): Map<string, number> {
    return this.document.countsOf(key);
  }

  set(key: string, ruleId: string, count: number): void {
    if (this.countsOf(key).get(ruleId) !== (count || undefined)) this.change((each) => each.set(key, ruleId, count));
  }

  /** Gives a file's counts and comments to its new name. */
  copy(key: string, to: SuppressionsFile, newKey: string): void {
    for (const [ruleId, count] of this.countsOf(key)) {
      to.set(newKey, ruleId, Math.max(count, to.countsOf(newKey).get(ruleId) ?? 0));
      to.change((each) => each.addComments(this.document.commentsOn(key, ruleId), newKey, ruleId));
    }
    to.change((each) => each.addComments(this.document.commentsOn(key), newKey));
  }

  get isChanged(): boolean {
    return this.changes.length > 0;
  }

  /** The changes are made to the file as it is by now, as another run may have written it since it was read. */
  write(): void {
    try {
      replaceFile(this.path, () => {
        const bytes = existsSync(this.path) ? readFileSync(this.path) : Buffer.from('{}');
        const document = this.parse(() => decodeText(bytes));
        for (const change of this.changes) change(document);
        return encodedLike(bytes, document.toString());
      });
    } catch (error) {
      if (error instanceof UserError) throw error;
      throw new UserError(`${this.name}: cannot write the suppressions: ${causeOf(error)}.`);
    }
  }

  private change(change: (document: SuppressionsDocument) => void): void {
    change(this.document);
    this.changes.push(change);
  }

  private parse(read: () => string): SuppressionsDocument {
    try {
      return new SuppressionsDocument(read(), new Place(this.name));
    } catch (error) {
      if (error instanceof UserError) throw error;
      throw new UserError(`${this.name}: cannot read the suppressions: ${causeOf(error)}`);
    }
  }
}
