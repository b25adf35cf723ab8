import { basename, dirname, join } from 'node:path';
import { DiskMemo } from './disk-memo.js';
import type { Disk } from './disk.js';
import { UnreadableError } from './text.js';

/** A package.json. Its author may have put anything in any field. */
export type Manifest = Readonly<Record<string, unknown>>;

const DEPENDENCY_FIELDS = ['devDependencies', 'dependencies'];

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

export function isInstalled(path: string): boolean {
  return /[/\\]node_modules([/\\]|$)/.test(path);
}

/** A folder and those above it. A project's settings do not reach into its dependencies, so they end at `node_modules`. */
export function* foldersUpFrom(start: string): Generator<string> {
  for (let folder = start; basename(folder) !== 'node_modules'; folder = dirname(folder)) {
    yield folder;
    if (dirname(folder) === folder) return;
  }
}

export function textIfAny(disk: Disk, path: string): string | undefined {
  try {
    return disk.kindOf(path) === 'file' ? disk.readText(path) : undefined;
  } catch (error) {
    if (error instanceof UnreadableError) return undefined;
    throw error;
  }
}

/** The range of versions that a package asks for. A peer's range says what it tolerates, not what builds it. */
export function rangeOf(manifest: Manifest | undefined, name: string): string | undefined {
  const ranges = DEPENDENCY_FIELDS.map((field) => manifest?.[field]).map((all) => isRecord(all) && all[name]);
  return ranges.find((range) => typeof range === 'string');
}

/** Whether it asks for the package in any way, or for its types alone, as for `vscode`. */
export function dependsOn(manifest: Manifest, name: string): boolean {
  return [...DEPENDENCY_FIELDS, 'peerDependencies', 'optionalDependencies']
    .map((field) => manifest[field])
    .some((all) => isRecord(all) && (Object.hasOwn(all, name) || Object.hasOwn(all, `@types/${name}`)));
}

export function scriptsOf({ scripts }: Manifest): string[] {
  return isRecord(scripts) ? Object.values(scripts).filter((script) => typeof script === 'string') : [];
}

/** Reads package.json files. */
export class Manifests {
  readonly #disk: Disk;
  readonly #byFolder: DiskMemo<Manifest | undefined>;
  readonly #roots: DiskMemo<string | undefined>;

  constructor(disk: Disk) {
    this.#disk = disk;
    this.#byFolder = new DiskMemo(disk);
    this.#roots = new DiskMemo(disk);
  }

  in(folder: string): Manifest | undefined {
    return this.#byFolder.get(folder, () => {
      const text = textIfAny(this.#disk, join(folder, 'package.json'));
      try {
        const manifest: unknown = text && JSON.parse(text);
        return isRecord(manifest) ? manifest : undefined;
      } catch {
        return undefined;
      }
    });
  }

  /** The nearest folder with a package.json. One that only sets `type`, as builds leave in their output, is no package. */
  rootOf(folder: string): string | undefined {
    return this.#roots.get(folder, () => {
      for (const candidate of foldersUpFrom(folder)) {
        const manifest = this.in(candidate);
        if (manifest && Object.keys(manifest).join() !== 'type') return candidate;
      }
      return undefined;
    });
  }
}
