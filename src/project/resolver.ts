import { isBuiltin } from 'node:module';
import { basename, dirname, join, resolve } from 'node:path';
import { BuildOutputs } from './build-outputs.js';
import { DiskMemo } from './disk-memo.js';
import type { Disk } from './disk.js';
import { isInstalled, type Manifests } from './manifests.js';
import type { TsconfigFinder } from './tsconfig-finder.js';
import { withSlashes, type Tsconfig } from './tsconfig.js';
import * as ts from './typescript.js';
import type { Workspaces } from './workspaces.js';

export type ImportKind = 'import' | 'require';

const SOURCE_FILE = /\.([cm]?[jt]s|[jt]sx|vue|svelte|astro)$/i;
const DECLARATION_FILE = /\.d\.([cm]?ts|[^./\\]+\.ts)$/i;
/** TypeScript looks for `a.vue` under the name `a.d.vue.ts`. */
const COMPONENT_DECLARATION = /\.d(\.(?:vue|svelte|astro))\.ts$/;
const RELATIVE = /^\.\.?(\/|$)/;
/** A relative path that goes down into no folder cannot lead from sources to what is built from them. */
const ENTERS_NO_FOLDER = /^(\.\.?\/)+[^/]*$/;

/** No package can have these names, and the frameworks that define them do so in code, or in a generated tsconfig. */
const USUAL_ALIASES: [prefix: RegExp, folders: string[]][] = [
  [/^[@~]\//, ['src', 'app', '.']],
  [/^\$lib(\/|$)/, ['src/lib']],
];

interface Request {
  importer: string;
  specifier: string;
  kind: ImportKind;
  options: ts.CompilerOptions;
}

/** Finds the file that holds an import's code. */
export class Resolver {
  readonly #disk: Disk;
  readonly #manifests: Manifests;
  readonly #workspaces: Workspaces;
  readonly #outputs: BuildOutputs;
  readonly #homes: DiskMemo<string>;
  readonly #withoutConfig: DiskMemo<string | undefined>;
  /** A config is read anew when it changes, which drops all that was resolved with it. */
  readonly #byConfig = new WeakMap<Tsconfig, DiskMemo<string | undefined>>();

  constructor(disk: Disk, manifests: Manifests, workspaces: Workspaces, tsconfigs: TsconfigFinder) {
    this.#disk = disk;
    this.#manifests = manifests;
    this.#workspaces = workspaces;
    this.#outputs = new BuildOutputs(disk, manifests, tsconfigs);
    this.#homes = new DiskMemo(disk);
    this.#withoutConfig = new DiskMemo(disk);
  }

  /** Takes and gives real paths. */
  resolve(
    importer: string,
    specifier: string,
    kind: ImportKind,
    configOf: () => Tsconfig | undefined,
  ): string | undefined {
    if (specifier.startsWith('node:')) return undefined;
    // Most imports name their file in full, and the importer's tsconfig has no say in those.
    if (RELATIVE.test(specifier) && SOURCE_FILE.test(specifier) && !mayStandForTypeScript(importer, specifier)) {
      const path = this.#codeAt(join(dirname(importer), specifier), importer, specifier);
      if (path) return path;
    }
    const config = configOf();
    const folder = RELATIVE.test(specifier) ? dirname(importer) : this.#homeOf(dirname(importer));
    return this.#memoFor(config).get(`${kind}\0${folder}\0${specifier}`, () => {
      const request = { importer: join(folder, basename(importer)), specifier, kind, options: config?.options ?? {} };
      for (const spelling of this.#spellingsOf(request)) {
        const path = this.#search({ ...request, specifier: spelling });
        if (path) return path;
      }
      return undefined;
    });
  }

  /** The nearest folder that has a say in what a package's name means. All below it can share one search. */
  #homeOf(folder: string): string {
    return this.#homes.get(folder, () => {
      const modules = join(folder, 'node_modules');
      const hasSay =
        [join(folder, 'package.json'), modules].some((path) => this.#disk.kindOf(path) !== 'none') ||
        this.#workspaces.holdsLinks(modules);
      const isLast = basename(folder) === 'node_modules' || dirname(folder) === folder;
      return hasSay || isLast ? folder : this.#homeOf(dirname(folder));
    });
  }

  #memoFor(config: Tsconfig | undefined): DiskMemo<string | undefined> {
    if (!config) return this.#withoutConfig;
    let memo = this.#byConfig.get(config);
    if (!memo) this.#byConfig.set(config, (memo = new DiskMemo(this.#disk)));
    return memo;
  }

  /** The specifier, and then what a bundler may take it for. */
  *#spellingsOf({ importer, specifier }: Request): Generator<string> {
    yield specifier;
    const [prefix, folders] = USUAL_ALIASES.find(([pattern]) => pattern.test(specifier)) ?? [];
    if (!prefix && !RELATIVE.test(specifier)) return;
    yield `${specifier}.vue`;
    const root = prefix && this.#manifests.rootOf(dirname(importer));
    if (!root) return;
    for (const folder of folders!) {
      const path = withSlashes(join(root, folder, specifier.replace(prefix, '')));
      yield* [path, `${path}.vue`];
    }
  }

  #search(request: Request): string | undefined {
    const { importer, specifier, kind, options } = request;
    const host = this.#hostFor(request);
    const attempt = (noDtsResolution: boolean): ts.ResolvedModuleFull | undefined =>
      ts.resolveModuleName(
        specifier,
        withSlashes(importer),
        {
          ...options,
          // The most lenient scheme: it finds what any of the others would.
          moduleResolution: ts.ModuleResolutionKind.Bundler,
          customConditions: ['node', ...(options.customConditions ?? [])],
          resolveJsonModule: false,
          traceResolution: false,
          noDtsResolution,
        },
        host,
        undefined,
        undefined,
        kind === 'import' ? ts.ModuleKind.ESNext : ts.ModuleKind.CommonJS,
      ).resolvedModule;
    let found: ts.ResolvedModuleFull | undefined;
    try {
      // A component is found as a declaration, and so is a workspace package that names only its `types`.
      found = attempt(true) ?? (isBuiltin(specifier) ? undefined : attempt(false));
    } catch {
      // TypeScript trusts the shape of `paths` and of a package.json, and throws on some malformed ones.
      return undefined;
    }
    // Node prefers its own `events` to a package of that name; only `paths` or `baseUrl` can take the name over.
    if (!found || (found.isExternalLibraryImport && isBuiltin(specifier))) return undefined;
    const path = this.#codeAt(this.#locate(found.resolvedFileName, importer), importer, specifier);
    return path && SOURCE_FILE.test(path) ? path : undefined;
  }

  /** Shows TypeScript the project as it is once installed and built, but for the declaration files. */
  #hostFor({ importer, specifier }: Request): ts.ModuleResolutionHost {
    const disk = this.#disk;
    return {
      fileExists: (path) => !!this.#codeAt(this.#locate(path, importer), importer, specifier),
      directoryExists: (path) => {
        const folder = this.#locate(path, importer);
        if (disk.kindOf(folder) === 'directory' || this.#workspaces.holdsLinks(folder)) return true;
        // The build may be yet to make it.
        return !folder.endsWith('node_modules') && !isInstalled(disk.realPath(folder));
      },
      readFile: (path) => {
        // Only the fields that lead to code. `typesVersions`, for one, would lead away from it.
        const { name, type, main, module, types, exports, imports } =
          this.#manifests.in(dirname(this.#locate(path, importer))) ?? {};
        return JSON.stringify({ name, type, main: main ?? module, types, exports, imports });
      },
    };
  }

  #locate(path: string, importer: string): string {
    return isInstalled(importer) ? resolve(path) : this.#workspaces.locate(resolve(path));
  }

  /** The real path of the file to read for `path`: its source if it is built from one, or else itself. */
  #codeAt(path: string, importer: string, specifier: string): string | undefined {
    const disk = this.#disk;
    const file = path.replace(COMPONENT_DECLARATION, '$1');
    const source = ENTERS_NO_FOLDER.test(specifier) ? undefined : this.#outputs.sourceOf(disk.realPath(file), importer);
    if (source) return disk.realPath(source);
    return !DECLARATION_FILE.test(file) && disk.kindOf(file) === 'file' ? disk.realPath(file) : undefined;
  }
}

/** Outside JavaScript, `./x.js` means `x.ts` even if a compiled, perhaps stale, `x.js` lies beside it. */
function mayStandForTypeScript(importer: string, specifier: string): boolean {
  const javaScript = /\.[cm]?jsx?$/i;
  return javaScript.test(specifier) && !javaScript.test(importer);
}
