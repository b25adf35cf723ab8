import { dirname, join, resolve, sep } from 'node:path';
import { DiskMemo } from './disk-memo.js';
import type { Disk } from './disk.js';
import { isInstalled, type Manifests, scriptsOf } from './manifests.js';
import type { TsconfigFinder } from './tsconfig-finder.js';
import type { Tsconfig } from './tsconfig.js';

interface Layout {
  outDir: string;
  /** Where the sources may lie, likeliest first. */
  rootDirs: string[];
  isGuess?: boolean;
}

const USUAL_CONFIGS = ['', '.build', '.lib', '.esm', '.cjs'].map((kind) => `tsconfig${kind}.json`);
const CONFIG_IN_SCRIPT = /(?<=\s(?:-p|-b|--project|--build|--tsconfig)[ =])[\w./-]+|[\w./-]*tsconfig[\w.-]*\.json/g;

/** Bundlers and Babel take their folders from configs that would have to be run, but nearly all choose these. */
const USUAL_OUT_DIRS = ['dist', 'build', 'lib'].flatMap((folder) =>
  ['esm', 'es', 'cjs', 'commonjs', ''].map((format) => join(folder, format)),
);

const OUTPUT_EXTENSION = /(?:\.d\.([cm]?)ts|\.([cm]?)jsx?)$/;
const SOURCE_EXTENSIONS = ['.ts', '.tsx', '.js', '.jsx'];

/** Leads from a file that the project's build writes, whether or not it has yet, back to its source. */
export class BuildOutputs {
  readonly #disk: Disk;
  readonly #manifests: Manifests;
  readonly #tsconfigs: TsconfigFinder;
  readonly #layouts: DiskMemo<Layout[]>;

  constructor(disk: Disk, manifests: Manifests, tsconfigs: TsconfigFinder) {
    this.#disk = disk;
    this.#manifests = manifests;
    this.#tsconfigs = tsconfigs;
    this.#layouts = new DiskMemo(disk);
  }

  /** Takes real paths. Built code that imports its own neighbours gets them as they were built. */
  sourceOf(output: string, importer: string): string | undefined {
    const extension = OUTPUT_EXTENSION.exec(output);
    const root = extension && !isInstalled(output) && this.#manifests.rootOf(dirname(output));
    if (!root) return undefined;
    const format = extension[1] || extension[2];
    const extensions = format ? [`.${format}ts`, ...SOURCE_EXTENSIONS, `.${format}js`] : SOURCE_EXTENSIONS;
    const isOwn = isInside(root, importer);
    for (const { outDir, rootDirs, isGuess } of this.#layoutsOf(root)) {
      if (isGuess && isOwn) break;
      if (!isInside(outDir, output) || isInside(outDir, importer)) continue;
      const stem = output.slice(outDir.length, extension.index);
      const candidates = rootDirs.flatMap((rootDir) => extensions.map((ending) => rootDir + stem + ending));
      const source = candidates.find((path) => this.#disk.kindOf(path) === 'file');
      if (source) return source;
    }
    return undefined;
  }

  #layoutsOf(root: string): Layout[] {
    return this.#layouts.get(root, () => {
      const named = scriptsOf(this.#manifests.in(root)!).flatMap((script) => script.match(CONFIG_IN_SCRIPT) ?? []);
      const names = [
        ...named.map((name) => (name.endsWith('.json') ? name : `${name}/tsconfig.json`)),
        ...USUAL_CONFIGS,
      ];
      // A set is iterated as it grows, and ends a cycle of references.
      const paths = new Set(names.map((name) => resolve(root, name)));
      const layouts: Layout[] = [];
      for (const path of paths) {
        if (!isInside(root, path) || this.#disk.kindOf(path) !== 'file') continue;
        const config = this.#tsconfigs.read(path);
        for (const reference of config.references) paths.add(reference);
        layouts.push(...layoutsIn(config));
      }
      return [...layouts.sort((a, b) => b.outDir.length - a.outDir.length), ...usualLayouts(root)];
    });
  }
}

function layoutsIn({ path, options: { outDir, declarationDir, rootDir }, inputFolders }: Tsconfig): Layout[] {
  const home = dirname(path);
  // With no `rootDir`, TypeScript 6 takes the config's folder, and TypeScript 5 the deepest that holds all the inputs.
  const rootDirs = rootDir ? [resolve(rootDir)] : [...new Set([...inputFolders, join(home, 'src'), home])];
  return [outDir, declarationDir].flatMap((folder) => (folder ? [{ outDir: resolve(folder), rootDirs }] : []));
}

function usualLayouts(root: string): Layout[] {
  return USUAL_OUT_DIRS.map((folder) => ({ outDir: join(root, folder), rootDirs: [join(root, 'src')], isGuess: true }));
}

function isInside(folder: string, path: string): boolean {
  return path[folder.length] === sep && path.startsWith(folder);
}
