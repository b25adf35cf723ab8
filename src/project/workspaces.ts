import { basename, dirname, join, sep } from 'node:path';
import { DiskMemo } from './disk-memo.js';
import type { Disk } from './disk.js';
import { isInstalled, isRecord, type Manifests, textIfAny } from './manifests.js';

const PNPM_WORKSPACE = 'pnpm-workspace.yaml';
/** How far `**` goes. It must end, as links can form a loop. */
const DEEPEST_PACKAGE = 3;
const PACKAGE_PATH = /^(.*?)[/\\]node_modules[/\\]((?:@[^/\\]+[/\\])?[^@/\\][^/\\]*)(.*)$/;

/**
 * The disk as it is once a package manager has linked each workspace package into `node_modules`. So they are found
 * before an install too, and under Yarn Plug'n'Play, which makes no links.
 */
export class Workspaces {
  readonly #disk: Disk;
  readonly #manifests: Manifests;
  readonly #patterns: DiskMemo<string[]>;
  readonly #members: DiskMemo<Map<unknown, string>>;

  constructor(disk: Disk, manifests: Manifests) {
    this.#disk = disk;
    this.#manifests = manifests;
    this.#patterns = new DiskMemo(disk);
    this.#members = new DiskMemo(disk);
  }

  /** Where a path leads if it goes through a link that is yet to be made. Any other path is given back. */
  locate(path: string): string {
    const [, root, name, rest] = PACKAGE_PATH.exec(path) ?? [];
    if (!root || !name || name.startsWith('@types')) return path;
    if (this.#disk.kindOf(join(root, 'node_modules', name)) !== 'none' || !this.#isRoot(root)) return path;
    const member = this.#membersOf(root).get(name.replace(sep, '/'));
    return member ? member + rest : path;
  }

  /** Whether a folder is one that the links would stand in. */
  holdsLinks(folder: string): boolean {
    const modules = basename(folder).startsWith('@') ? dirname(folder) : folder;
    return basename(modules) === 'node_modules' && this.#isRoot(dirname(modules));
  }

  /** The range that pnpm's `catalog:` stands for, if the catalogues of the workspace at `root` agree on it. */
  catalogued(root: string, name: string): string | undefined {
    const lines = textIfAny(this.#disk, join(root, PNPM_WORKSPACE))?.matchAll(/^ +["']?([^\s"':]+)["']?: +(\S.*)/gm);
    const ranges = new Set([...(lines ?? [])].filter(([, key]) => key === name).map((line) => unquoted(line[2]!)));
    return ranges.size === 1 ? [...ranges][0] : undefined;
  }

  #isRoot(folder: string): boolean {
    return !isInstalled(folder) && this.#patternsOf(folder).length > 0;
  }

  #patternsOf(root: string): string[] {
    return this.#patterns.get(root, () => {
      const yaml = textIfAny(this.#disk, join(root, PNPM_WORKSPACE));
      if (yaml !== undefined) return pnpmPatterns(yaml);
      const workspaces = this.#manifests.in(root)?.workspaces;
      const patterns = isRecord(workspaces) && !Array.isArray(workspaces) ? workspaces.packages : workspaces;
      return Array.isArray(patterns) ? patterns.filter((pattern) => typeof pattern === 'string') : [];
    });
  }

  /** Each package's folder, by its name. */
  #membersOf(root: string): Map<unknown, string> {
    return this.#members.get(root, () => {
      const folders = new Set<string>();
      for (const pattern of this.#patternsOf(root).flatMap(withoutBraces)) {
        for (const folder of this.#matches(root, pattern.replace(/^!/, '').split('/'), DEEPEST_PACKAGE)) {
          if (pattern.startsWith('!')) folders.delete(folder);
          else folders.add(folder);
        }
      }
      return new Map([...folders].map((folder) => [this.#manifests.in(folder)?.name, folder]));
    });
  }

  *#matches(folder: string, segments: string[], depthLeft: number): Generator<string> {
    const [segment, ...rest] = segments;
    if (segment === undefined) return yield folder;
    if (!segment.includes('*')) return yield* this.#matches(join(folder, segment), rest, depthLeft);
    const isDeep = segment === '**';
    if (isDeep) yield* this.#matches(folder, rest, depthLeft);
    if (isDeep && depthLeft === 0) return;
    const pattern = new RegExp(`^${segment.replace(/\*+|\W/g, (mark) => (mark[0] === '*' ? '.*' : `\\${mark}`))}$`);
    for (const name of this.#disk.foldersIn(folder)) {
      if (name === 'node_modules' || name.startsWith('.') || !pattern.test(name)) continue;
      yield* this.#matches(join(folder, name), isDeep ? segments : rest, isDeep ? depthLeft - 1 : depthLeft);
    }
  }
}

/** `{apps,libs}/*` gives `apps/*` and `libs/*`. */
function withoutBraces(pattern: string): string[] {
  const [, before, choices, after] = /^(.*?)\{([^{}]*)\}(.*)$/.exec(pattern) ?? [];
  return choices?.split(',').flatMap((choice) => withoutBraces(before + choice + after)) ?? [pattern];
}

/** The `packages` of a pnpm-workspace.yaml, as a list of either style. */
function pnpmPatterns(yaml: string): string[] {
  const [, inline, block] = /^packages:(?:\s*\[([^\]]*)\]|.*((?:\r?\n(?:[ \t#-].*)?)*))/m.exec(yaml) ?? [];
  const items =
    inline?.split(/,(?![^{}]*\})/) ?? Array.from(block?.matchAll(/^[ \t]*- +(.*)/gm) ?? [], (item) => item[1]!);
  return items.map(unquoted).filter(Boolean);
}

function unquoted(scalar: string): string {
  return scalar
    .replace(/\s#.*/, '')
    .trim()
    .replace(/^(["'])(.*)\1$/, '$2');
}
