import { existsSync, mkdirSync, realpathSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { namespace } from '../../catalog/rule-id.js';
import { Place, validObject } from '../../config/validate.js';
import { relativePath } from '../../system/paths.js';
import { causeOf, UserError } from '../../system/user-error.js';
import { readText } from '../../project/text.js';

export const suppressionsFileName = 'ctor-lint-suppressions.json';

/** By relative path and then by rule id. The entries of ESLint's other rules are kept as they were read. */
type Entries = Map<string, Map<string, unknown>>;

const isOurs = (ruleId: string): boolean => ruleId.startsWith(`${namespace}/`);

/** An accented letter has two encodings, and a name that has one on macOS may have the other in CI. */
export function spellingsOf(key: string): string[] {
  return [...new Set([key, key.normalize('NFC'), key.normalize('NFD')])];
}

function validEntry(ruleId: string, entry: unknown, place: Place): unknown {
  if (!isOurs(ruleId)) return entry;
  const { count } = validObject(entry, place, ['count']);
  if (typeof count === 'number' && Number.isInteger(count) && count >= 0) return entry;
  return place.at('count').expected('a whole number', count);
}

function validMap<T>(
  value: unknown,
  place: Place,
  valid: (key: string, value: unknown, at: Place) => T,
): Map<string, T> {
  return new Map(
    Object.entries(validObject(value, place)).map(([key, each]) => [key, valid(key, each, place.at(key))]),
  );
}

function sortedObject<T>(map: Map<string, T>, convert: (value: T) => unknown = (value) => value): object {
  return Object.fromEntries([...map.keys()].sort().map((key) => [key, convert(map.get(key)!)]));
}

/** A committed list of accepted errors, which may be shared with ESLint. It need not exist yet. */
export class SuppressionsFile {
  /** The path to show. */
  readonly name: string;
  readonly exists: boolean;
  private readonly entries: Entries;
  private changed = false;

  constructor(
    private readonly path: string,
    /** What the paths in the file are relative to. */
    readonly base: string,
    cwd: string,
  ) {
    this.name = relativePath(cwd, path);
    this.exists = existsSync(path);
    this.entries = validMap(this.content(), new Place(this.name), (_, rules, at) => validMap(rules, at, validEntry));
  }

  /** How many errors of each of our rules are accepted in a file. */
  countsOf(key: string): Map<string, number> {
    const ours = [...(this.entries.get(key) ?? [])].filter(([ruleId]) => isOurs(ruleId));
    return new Map(ours.map(([ruleId, entry]) => [ruleId, (entry as { count: number }).count]));
  }

  set(key: string, ruleId: string, count: number): void {
    if (this.countsOf(key).get(ruleId) === (count || undefined)) return;
    const rules = this.entries.get(key) ?? new Map<string, unknown>();
    if (count > 0) rules.set(ruleId, { count });
    else rules.delete(ruleId);
    if (rules.size > 0) this.entries.set(key, rules);
    else this.entries.delete(key);
    this.changed = true;
  }

  forgetDeletedFiles(): void {
    for (const key of this.entries.keys()) {
      if (spellingsOf(key).some((name) => existsSync(resolve(this.base, name)))) continue;
      for (const ruleId of this.countsOf(key).keys()) this.set(key, ruleId, 0);
    }
  }

  get isChanged(): boolean {
    return this.changed;
  }

  /** Writes beside the file and renames, so that a run that is killed leaves the old content whole. */
  write(): void {
    const content = sortedObject(this.entries, (rules) => sortedObject(rules));
    const target = this.exists ? realpathSync(this.path) : this.path;
    const temporary = `${target}.${process.pid}.tmp`;
    try {
      mkdirSync(dirname(target), { recursive: true });
      writeFileSync(temporary, `${JSON.stringify(content, null, 2)}\n`, { flush: true });
      renameSync(temporary, target);
    } catch (error) {
      if (existsSync(temporary)) rmSync(temporary);
      throw new UserError(`${this.name}: cannot write the suppressions: ${causeOf(error)}.`);
    }
  }

  private content(): unknown {
    try {
      return this.exists ? JSON.parse(readText(this.path)) : {};
    } catch (error) {
      throw new UserError(`${this.name}: cannot read the suppressions: ${causeOf(error)}`);
    }
  }
}
