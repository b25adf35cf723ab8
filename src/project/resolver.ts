import { isBuiltin } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { DiskMemo } from './disk-memo.js';
import type { Disk } from './disk.js';
import { withSlashes, type Tsconfig } from './tsconfig.js';
import * as ts from './typescript.js';

export type ImportKind = 'import' | 'require';

const SOURCE_FILE = /\.([cm]?[jt]s|[jt]sx|vue|svelte)$/i;
const DECLARATION_FILE = /\.d\.([cm]?ts|[^./\\]+\.ts)$/i;
const RELATIVE = /^\.\.?(\/|$)/;

/** Finds the file that holds an import's code. */
export class Resolver {
  readonly #disk: Disk;
  readonly #host: ts.ModuleResolutionHost;
  readonly #withoutConfig: DiskMemo<string | undefined>;
  /** A config is read anew when it changes, which drops all that was resolved with it. */
  readonly #byConfig = new WeakMap<Tsconfig, DiskMemo<string | undefined>>();

  constructor(disk: Disk) {
    this.#disk = disk;
    this.#withoutConfig = new DiskMemo(disk);
    const manifests = new DiskMemo<string | undefined>(disk);
    this.#host = {
      fileExists: (path) => !DECLARATION_FILE.test(path) && disk.kindOf(resolve(path)) === 'file',
      directoryExists: (path) => disk.kindOf(resolve(path)) === 'directory',
      readFile: (path) => manifests.get(path, () => runtimeManifest(disk, resolve(path))),
    };
  }

  /** Takes and gives real paths. */
  resolve(
    importer: string,
    specifier: string,
    kind: ImportKind,
    configOf: () => Tsconfig | undefined,
  ): string | undefined {
    if (specifier.startsWith('node:')) return undefined;
    const relative = RELATIVE.test(specifier);
    // Most imports name their file in full, and a tsconfig has no say in those.
    if (relative && SOURCE_FILE.test(specifier) && !mayStandForTypeScript(importer, specifier)) {
      const path = join(dirname(importer), specifier);
      if (this.#host.fileExists(path)) return this.#disk.realPath(path);
    }
    const config = configOf();
    return this.#memoFor(config).get(`${kind}\0${dirname(importer)}\0${specifier}`, () => {
      const path = this.#search(importer, specifier, kind, config?.options ?? {});
      return path && this.#disk.realPath(path);
    });
  }

  #memoFor(config: Tsconfig | undefined): DiskMemo<string | undefined> {
    if (!config) return this.#withoutConfig;
    let memo = this.#byConfig.get(config);
    if (!memo) this.#byConfig.set(config, (memo = new DiskMemo(this.#disk)));
    return memo;
  }

  #search(importer: string, specifier: string, kind: ImportKind, options: ts.CompilerOptions): string | undefined {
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
        this.#host,
        undefined,
        undefined,
        kind === 'import' ? ts.ModuleKind.ESNext : ts.ModuleKind.CommonJS,
      ).resolvedModule;
    try {
      // A workspace package that is not built yet may name its TypeScript source under `types`.
      const found = attempt(true) ?? (RELATIVE.test(specifier) || isBuiltin(specifier) ? undefined : attempt(false));
      // Node prefers its own `events` to a package of that name; only `paths` or `baseUrl` can take the name over.
      if (!found || (found.isExternalLibraryImport && isBuiltin(specifier))) return undefined;
      return SOURCE_FILE.test(found.resolvedFileName) ? resolve(found.resolvedFileName) : undefined;
    } catch {
      // TypeScript trusts the shape of `paths` and of a package.json, and throws on some malformed ones.
      return undefined;
    }
  }
}

/** Outside JavaScript, `./x.js` means `x.ts` even if a compiled, perhaps stale, `x.js` lies beside it. */
function mayStandForTypeScript(importer: string, specifier: string): boolean {
  const javaScript = /\.[cm]?jsx?$/i;
  return javaScript.test(specifier) && !javaScript.test(importer);
}

/** The fields of a package.json that lead to code. `typesVersions`, for one, would lead away from it. */
function runtimeManifest(disk: Disk, path: string): string | undefined {
  try {
    const { name, type, main, module, types, exports, imports } = JSON.parse(disk.readText(path));
    return JSON.stringify({ name, type, main: main ?? module, types, exports, imports });
  } catch {
    return undefined;
  }
}
