import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { Ignore } from 'ignore';
import { relativePath } from '../system/paths.js';
import { DiskMemo } from './disk-memo.js';
import type { Disk } from './disk.js';
import { foldersUpFrom, type Manifests, textIfAny } from './manifests.js';
import type { Workspaces } from './workspaces.js';

const CODE = /\.(?:[cm]?[jt]s|[jt]sx|vue|svelte|astro)$/i;
const NOT_WRITTEN_TO_RUN = /\.d\.(?:[cm]?ts|[^./\\]+\.ts)$|\.min\.[cm]?js$/i;
const PAGE = /\.html?$/i;
const MONOREPO_FILES = ['lerna.json', 'nx.json', 'rush.json'];
const ROOT_FILES = ['.git', 'tsconfig.json', 'jsconfig.json', 'deno.json'];

/** A package.json in a home folder would make a project of all that its owner has. */
const MOST_FOLDERS = 30_000;

export interface Listing {
  /** Sorted real paths. */
  code: string[];
  pages: string[];
  /** The folders that have a package.json. */
  packages: string[];
}

interface Gitignore {
  folder: string;
  patterns: Ignore;
}

/** Tells which files make up a project. That never depends on which files a run was given, or on where it started. */
export class ProjectFiles {
  readonly #disk: Disk;
  readonly #manifests: Manifests;
  readonly #workspaces: Workspaces;
  readonly #roots: DiskMemo<string>;
  readonly #listings: DiskMemo<Listing>;

  constructor(disk: Disk, manifests: Manifests, workspaces: Workspaces) {
    this.#disk = disk;
    this.#manifests = manifests;
    this.#workspaces = workspaces;
    this.#roots = new DiskMemo(disk);
    this.#listings = new DiskMemo(disk);
  }

  /** The file's monorepo; or else its package; or else its repository or the folder of its tsconfig; or else its folder. */
  rootOf(file: string): string {
    const start = dirname(file);
    return this.#roots.get(start, () => {
      const has = (folder: string, name: string): boolean => this.#disk.kindOf(join(folder, name)) !== 'none';
      const folders: string[] = [];
      for (const folder of foldersUpFrom(start)) if (folders.push(folder) && has(folder, '.git')) break;
      const isMonorepo = (folder: string): boolean =>
        this.#workspaces.holdsLinks(join(folder, 'node_modules')) || MONOREPO_FILES.some((name) => has(folder, name));
      const home = this.#manifests.rootOf(start);
      return (
        folders.find(isMonorepo) ??
        folders.find((folder) => folder === home) ??
        folders.findLast((folder) => ROOT_FILES.some((name) => has(folder, name))) ??
        start
      );
    });
  }

  /** Without installed packages, hidden folders, other repositories, links and what the project's .gitignore files name. */
  under(root: string): Listing {
    return this.#listings.get(root, () => {
      const listing: Listing = { code: [], pages: [], packages: [] };
      const pending: [folder: string, gitignores: Gitignore[]][] = [[root, []]];
      for (const [folder, outer] of pending) {
        const names = this.#disk.entriesIn(folder);
        if (folder !== root && (names.includes('.git') || names.includes('.git/'))) continue;
        const gitignores = names.includes('.gitignore') ? [this.#gitignoreIn(folder), ...outer] : outer;
        if (names.includes('package.json')) listing.packages.push(folder);
        for (const name of names) {
          if (name.startsWith('.') || name === 'node_modules/') continue;
          const isFolder = name.endsWith('/');
          const list = PAGE.test(name)
            ? listing.pages
            : CODE.test(name) && !NOT_WRITTEN_TO_RUN.test(name) && listing.code;
          if (!list && !isFolder) continue;
          const path = join(folder, isFolder ? name.slice(0, -1) : name);
          if (isIgnored(path, isFolder, gitignores)) continue;
          if (list) list.push(path);
          else if (pending.length < MOST_FOLDERS) pending.push([path, gitignores]);
        }
      }
      return { code: listing.code.sort(), pages: listing.pages.sort(), packages: listing.packages.sort() };
    });
  }

  #gitignoreIn(folder: string): Gitignore {
    const ignore = createRequire(import.meta.url)('ignore') as (options: object) => Ignore;
    const text = textIfAny(this.#disk, join(folder, '.gitignore')) ?? '';
    return { folder, patterns: ignore({ ignorecase: false, allowRelativePaths: true }).add(text) };
  }
}

/** The innermost .gitignore that speaks of the path decides. */
function isIgnored(path: string, isFolder: boolean, gitignores: Gitignore[]): boolean {
  for (const { folder, patterns } of gitignores) {
    const { ignored, unignored } = patterns.test(relativePath(folder, path) + (isFolder ? '/' : ''));
    if (ignored || unignored) return ignored;
  }
  return false;
}
