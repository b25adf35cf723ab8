import { existsSync, mkdirSync, realpathSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Place, validObject } from '../config/validate.js';
import { foldersBetween, repositoryRoot } from '../files/repository.js';
import { relativePath } from '../system/paths.js';
import { causeOf, UserError } from '../system/user-error.js';
import { readText } from '../project/text.js';
import { fileAt } from './location.js';

const fileName = 'ctor-lint-suppressions.json';

/** How many errors are accepted, by relative path and then by rule id. */
export type Counts = Map<string, Map<string, number>>;

function validCount(entry: unknown, place: Place): number {
  const { count } = validObject(entry, place, ['count']);
  if (typeof count === 'number' && Number.isInteger(count) && count >= 0) return count;
  return place.at('count').expected('a whole number', count);
}

function validCounts(content: unknown, place: Place): Counts {
  return new Map(
    Object.entries(validObject(content, place)).map(([path, rules]) => [
      path,
      new Map(
        Object.entries(validObject(rules, place.at(path))).map(([ruleId, entry]) => [
          ruleId,
          validCount(entry, place.at(path).at(ruleId)),
        ]),
      ),
    ]),
  );
}

function sortedObject<T>(map: Map<string, T>, convert: (value: T) => unknown): object {
  return Object.fromEntries([...map.keys()].sort().map((key) => [key, convert(map.get(key)!)]));
}

/** The committed list of accepted errors. */
export class SuppressionsFile {
  /** The path to show. */
  readonly name: string;

  private constructor(
    private readonly path: string,
    /** What the paths in the file are relative to. */
    readonly base: string,
    cwd: string,
  ) {
    this.name = relativePath(cwd, path);
  }

  /** The named file, or else the nearest one in the repository, so that a run in a subfolder agrees with CI. */
  static locate(cwd: string, location?: string): SuppressionsFile {
    if (location !== undefined) return new SuppressionsFile(fileAt(location, fileName, cwd), cwd, cwd);
    const folders = foldersBetween(repositoryRoot(cwd) ?? cwd, cwd);
    const base = folders.findLast((folder) => existsSync(join(folder, fileName))) ?? cwd;
    return new SuppressionsFile(join(base, fileName), base, cwd);
  }

  get exists(): boolean {
    return existsSync(this.path);
  }

  read(): Counts {
    if (!this.exists) return new Map();
    let content: unknown;
    try {
      content = JSON.parse(readText(this.path));
    } catch (error) {
      throw new UserError(`${this.name}: cannot read the suppressions: ${causeOf(error)}`);
    }
    return validCounts(content, new Place(this.name));
  }

  /** Writes beside the file and renames, so that a run that is killed leaves the old content whole. */
  write(counts: Counts): void {
    const filled = new Map([...counts].filter(([, rules]) => rules.size > 0));
    const content = sortedObject(filled, (rules) => sortedObject(rules, (count) => ({ count })));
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
}
