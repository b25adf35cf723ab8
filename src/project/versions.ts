import { join } from 'node:path';
import { DiskMemo } from './disk-memo.js';
import type { Disk } from './disk.js';
import { foldersUpFrom, type Manifests, rangeOf, textIfAny } from './manifests.js';
import type { Workspaces } from './workspaces.js';

/** The least and the greatest release, each as `major * 1000 + minor`. */
type Span = [least: number, greatest: number];

const ANY: Span = [0, Infinity];
const LOCKFILES = ['package-lock.json', 'npm-shrinkwrap.json', 'yarn.lock', 'pnpm-lock.yaml', 'bun.lock'];

/** Tells which release of a package a project uses. */
export class Versions {
  readonly #disk: Disk;
  readonly #manifests: Manifests;
  readonly #workspaces: Workspaces;
  readonly #locked: DiskMemo<number[] | undefined>;

  constructor(disk: Disk, manifests: Manifests, workspaces: Workspaces) {
    this.#disk = disk;
    this.#manifests = manifests;
    this.#workspaces = workspaces;
    this.#locked = new DiskMemo(disk);
  }

  majorOf(name: string, home: string): number | undefined {
    const majors = (span: Span): number[] => span.map((release) => Math.floor(release / 1000));
    const [least, greatest] = majors(this.#span(name, home, (span) => new Set(majors(span)).size === 1));
    return least === greatest ? least : undefined;
  }

  /** Both answers if either may be right. A package of which the project says nothing is taken to be the latest. */
  isAtLeast(name: string, home: string, major: number, minor = 0): boolean[] {
    const answers = (span: Span): boolean[] => [...new Set(span.map((release) => release >= major * 1000 + minor))];
    const span = this.#span(name, home, (it) => answers(it).length === 1);
    return span === ANY ? [true] : answers(span);
  }

  /** Whether the nearest lockfile has the package, as it does a dependency's dependency. */
  isLocked(name: string, home: string): boolean {
    for (const folder of foldersUpFrom(home)) {
      const locked = this.#lockedIn(folder, name);
      if (locked) return locked.length > 0;
    }
    return false;
  }

  /** The range, and then the lockfile, come first: they are the same before an install and after. */
  #span(name: string, home: string, isEnough: (span: Span) => boolean): Span {
    const folders = [...foldersUpFrom(home)];
    const asked = this.#asked(name, folders);
    if (isEnough(asked)) return asked;
    for (const folder of folders) {
      const locked = this.#lockedIn(folder, name)?.filter((release) => release >= asked[0] && release <= asked[1]);
      const span: Span | undefined = locked?.length ? [Math.min(...locked), Math.max(...locked)] : undefined;
      if (span && isEnough(span)) return span;
      if (locked) break;
    }
    for (const folder of folders) {
      const version = this.#manifests.in(join(folder, 'node_modules', name))?.version;
      if (typeof version === 'string') return spanOf(version);
    }
    return asked;
  }

  #asked(name: string, folders: string[]): Span {
    let isCatalogued = false;
    for (const folder of folders) {
      const written = rangeOf(this.#manifests.in(folder), name);
      isCatalogued ||= !!written?.startsWith('catalog:');
      const range = isCatalogued ? this.#workspaces.catalogued(folder, name) : written;
      if (range !== undefined) return spanOf(range);
    }
    return ANY;
  }

  /** Every release of the package in the folder's lockfile, if it has one. */
  #lockedIn(folder: string, name: string): number[] | undefined {
    return this.#locked.get(`${name}\0${folder}`, () => {
      const lockfile = LOCKFILES.find((file) => this.#disk.kindOf(join(folder, file)) === 'file');
      if (!lockfile) return undefined;
      const it = name.replace(/\W/g, '\\$&');
      const entries = [
        String.raw`"(?:[^"\n]*node_modules/)?${it}": \{\s*"version": "`, // npm
        String.raw`^"?${it}@.*:\s+version:? "?`, // Yarn
        String.raw`^  ['/]*${it}[@/]`, // pnpm
        String.raw`\["${it}@`, // Bun
      ];
      const pattern = new RegExp(String.raw`(?:${entries.join('|')})(\d+\.\d+)`, 'gm');
      const text = textIfAny(this.#disk, join(folder, lockfile)) ?? '';
      return [...text.matchAll(pattern)].map((match) => spanOf(match[1]!)[0]);
    });
  }
}

/** What a range such as `^4.2.3`, `>=5 <6` or `4.x || 5.x` allows. A tag, a path or a URL allows anything. */
function spanOf(range: string): Span {
  const choices = range.split('||').map((choice): Span => {
    const text = choice.replace(/(\S+) +- +(\S+)/, '>=$1 <=$2');
    if (/[:/]/.test(text)) return ANY;
    const limits = [...text.matchAll(/(?:^|\s)([<>]=?|[~^=]|) *v?(\d+)(?:\.(\d+))?(?:\.(\d+))?/g)].map(limitOf);
    if (limits.length === 0) return ANY;
    return [Math.max(...limits.map(([least]) => least)), Math.min(...limits.map(([, greatest]) => greatest))];
  });
  if (choices.includes(ANY)) return ANY;
  return [Math.min(...choices.map(([least]) => least)), Math.max(...choices.map(([, greatest]) => greatest))];
}

function limitOf([, operator, major, minor, patch]: RegExpMatchArray): Span {
  const first = Number(major) * 1000 + Number(minor ?? 0);
  const last = minor === undefined || (operator === '^' && major !== '0') ? Number(major) * 1000 + 999 : first;
  if (operator === '>=') return [first, Infinity];
  if (operator === '>') return [patch === undefined ? last + 1 : first, Infinity];
  if (operator === '<') return [0, Number(patch) > 0 ? first : first - 1];
  return [operator === '<=' ? 0 : first, last];
}
