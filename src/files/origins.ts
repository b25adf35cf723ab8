import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { foldersUpFrom, isInstalled } from '../project/manifests.js';
import { isWithin, relativePath } from '../system/paths.js';
import * as signs from './content-signs.js';
import { type Opening, openingOf, startOf } from './file-start.js';
import { isUsuallySkipped, mayHoldLibraries, type Skip, skipOfFolder } from './folder-signs.js';
import { type Mark, markOf, marksIn } from './linguist.js';
import { isMinified } from './minified.js';
import { PackageFolder } from './package-folder.js';
import { repositoryRoot } from './repository.js';
import { hasSourceExtension, isPlainJavaScript } from './source-types.js';

export type { Skip };

interface Folder {
  path: string;
  names: ReadonlySet<string>;
  parent: Folder | undefined;
  /** The packages that it lies in, the nearest first. */
  packages: readonly PackageFolder[];
  marks: readonly Mark[];
  /** Whether it is, or lies in, a folder into which libraries are often copied. */
  isAmongLibraries: boolean;
  /** Why all in it is skipped. */
  skip: Skip | undefined;
  /** How some of its files start. */
  headers?: Opening[];
}

/** What a file shows by itself. */
interface Content {
  /** Why it is of no use to lint it even on purpose. */
  useless?: Skip;
  skip?: Skip;
  bannerVersion?: string;
}

const plain: Content = {};

/** Tells the files that nobody edits, such as copied libraries and build output, from a project's own source. */
export class Origins {
  readonly #folders = new Map<string, Folder>();
  readonly #plain = new Set<string>();
  readonly #wasPlain: ((path: string) => boolean) | undefined;
  readonly #top: string;
  /** Whoever names `dist` or `vendor/x`, or works there, wants it linted. */
  readonly #takesAll: boolean;

  /** For the files below `start`. Both paths are real. */
  constructor(start: string, cwd: string, wasPlain?: (path: string) => boolean) {
    this.#wasPlain = wasPlain;
    this.#top =
      repositoryRoot(start) ??
      [...foldersUpFrom(start)].find((folder) => existsSync(join(folder, 'package.json'))) ??
      (isWithin(cwd, start) ? cwd : start);
    const isAskedFor = isWithin(cwd, start) && relativePath(cwd, start).split('/').some(isUsuallySkipped);
    this.#takesAll = isAskedFor || isInstalled(start) || this.#folder(start).skip !== undefined;
  }

  /** Spares it from listing a folder that the caller has listed. */
  noteListing(folder: string, names: readonly string[]): void {
    if (!this.#takesAll) this.#folder(folder, names);
  }

  /** Why a walk skips the file, if it does. */
  skipOf(path: string, folderPath = dirname(path)): Skip | undefined {
    const isInside = !this.#takesAll && (this.#folders.has(folderPath) || isWithin(this.#top, folderPath));
    const folder = isInside ? this.#folder(folderPath) : undefined;
    const mark = folder && markOf(folder.marks, path);
    if (!folder || mark === 'own') return this.#contentOf(path).useless;
    if (mark) return { kind: mark, reason: `.gitattributes marks it as linguist-${mark}` };
    if (folder.skip) return folder.skip;
    const { useless, skip, bannerVersion } = this.#contentOf(path);
    const byContent = useless ?? skip;
    if (byContent || !isPlainJavaScript(path)) return byContent;
    return asCompiled(path, folder) ?? asLibrary(path, folder, bannerVersion);
  }

  /** A commit hook names tracked files, and is to get a walk's verdict. Any other was named on purpose. */
  skipOfNamed(path: string, isTracked: () => boolean): Skip | undefined {
    const skip = this.skipOf(path);
    return skip && (this.#contentOf(path).useless ?? (isTracked() ? skip : undefined));
  }

  /** Whether `skipOf` saw nothing in the file's content that could have it skipped, wherever it lay. */
  isPlain(path: string): boolean {
    return this.#plain.has(path);
  }

  #contentOf(path: string): Content {
    const content = this.#wasPlain?.(path) ? plain : contentOf(path);
    if (content === plain) this.#plain.add(path);
    return content;
  }

  #folder(path: string, listing?: readonly string[]): Folder {
    let folder = this.#folders.get(path);
    if (folder) return folder;
    const names = listing ?? namesIn(path);
    // A clone inside a plain folder is a project of its own.
    const parent = path === this.#top || names.includes('.git') ? undefined : this.#folder(dirname(path));
    const { packages = [], marks = [], isAmongLibraries = false } = parent ?? {};
    const home = packages[0];
    const isPackage = !home || names.includes('package.json');
    folder = {
      path,
      names: new Set(names),
      parent,
      packages: isPackage ? [new PackageFolder(path, names), ...packages] : packages,
      marks: names.includes('.gitattributes') ? [...marks, ...marksIn(path)] : marks,
      isAmongLibraries: !isPackage && (isAmongLibraries || mayHoldLibraries(path, home)),
      skip: parent?.skip ?? (home && skipOfFolder(path, names, home, isAmongLibraries)),
    };
    this.#folders.set(path, folder);
    return folder;
  }
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

function contentOf(path: string): Content {
  const start = isPlainJavaScript(path) ? startOf(path) : undefined;
  if (isMinified(path, start)) return { useless: { kind: 'minified', reason: 'it is minified' } };
  const opening = openingOf(path, start);
  if (signs.isXml(opening)) return { useless: { kind: 'not-code', reason: 'it is XML' } };
  if (signs.isVideo(opening)) return { useless: { kind: 'not-code', reason: 'it is a video' } };
  if (signs.saysGenerated(opening))
    return { skip: { kind: 'generated', reason: 'its header says that it is generated' } };
  const bundler = start && signs.bundlerOf(opening);
  if (bundler) return { skip: { kind: 'built', reason: `it starts with the runtime of ${bundler}` } };
  const bannerVersion = start && signs.bannerVersionOf(opening);
  return bannerVersion ? { bannerVersion } : plain;
}

function asCompiled(path: string, { names, packages }: Folder): Skip | undefined {
  const name = basename(path);
  const twin = [`${name.slice(0, -2)}ts`, `${name.slice(0, -2)}tsx`].find((it) => names.has(it));
  const isCompiled = twin && (names.has(`${name}.map`) || signs.looksCompiled(openingOf(path)));
  const source = isCompiled ? twin : packages[0]!.sourceOf(path);
  return source ? { kind: 'built', reason: `it is compiled from ${basename(source)}` } : undefined;
}

function asLibrary(path: string, folder: Folder, bannerVersion: string | undefined): Skip | undefined {
  if (!bannerVersion && !folder.isAmongLibraries) return undefined;
  const opening = openingOf(path);
  let reason: string | undefined;
  if (bannerVersion) reason = "it starts with a library's banner";
  else if (signs.hasUmdWrapper(opening)) reason = 'it lies among libraries, and is wrapped as one';
  else if (hasOtherLicence(opening, folder)) reason = 'it lies among libraries, and has a licence of its own';
  if (!reason || folder.packages.some((home) => home.isNamedIn(opening.header, bannerVersion))) return undefined;
  return { kind: 'vendored', reason };
}

/** Some projects head every file with their licence, so it is compared with some files of each folder further out. */
function hasOtherLicence(opening: Opening, folder: Folder): boolean {
  if (!signs.namesLicence(opening)) return false;
  const holder = signs.copyrightHolderIn(opening.header);
  for (let outer = folder.parent; outer; outer = outer.parent) {
    if (outer.isAmongLibraries) continue;
    const { path, names } = outer;
    outer.headers ??= [...names]
      .filter(hasSourceExtension)
      .slice(0, 8)
      .map((name) => openingOf(join(path, name)));
    if (outer.headers.some((it) => signs.namesLicence(it) && signs.copyrightHolderIn(it.header) === holder))
      return false;
  }
  return true;
}
