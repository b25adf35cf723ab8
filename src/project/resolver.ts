import { isBuiltin } from 'node:module';
import { basename, dirname, join, resolve } from 'node:path';
import { type Aliases, type BundlerNames, bundlerNamesIn, unaliased } from './aliases.js';
import { BuildOutputs } from './build-outputs.js';
import { DiskMemo } from './disk-memo.js';
import type { Disk } from './disk.js';
import { dependsOn, foldersUpFrom, isInstalled, type Manifests } from './manifests.js';
import type { TsconfigFinder } from './tsconfig-finder.js';
import { withSlashes, type Tsconfig } from './tsconfig.js';
import * as ts from './typescript.js';
import { Versions } from './versions.js';
import type { Workspaces } from './workspaces.js';

export type ImportKind = 'import' | 'require';

const SOURCE_FILE = /\.([cm]?[jt]s|[jt]sx|vue|svelte|astro)$/i;
const DECLARATION_FILE = /\.d\.([cm]?ts|[^./\\]+\.ts)$/i;
const JAVASCRIPT = /\.[cm]?jsx?$/i;
/** TypeScript looks for `a.vue` under the name `a.d.vue.ts`. */
const COMPONENT_DECLARATION = /\.d(\.(?:vue|svelte|astro))\.ts$/;
const RELATIVE = /^\.\.?(\/|$)/;
/** A relative path that goes down into no folder cannot lead from sources to what is built from them. */
const ENTERS_NO_FOLDER = /^(\.\.?\/)+[^/]*$/;
/** `./a.js?raw`, `raw-loader!./a.js` and `virtual:a` give something other than a file's exports. */
const NO_MODULE = /[?&](?:raw|url|inline|worker|sharedworker|init)\b|!|^[a-z][\w+-]+:/i;
const ASSET =
  /\.(?:json5?|ya?ml|toml|s?css|sass|less|styl|html?|mdx?|txt|svg|png|jpe?g|gif|webp|avif|ico|woff2?|ttf|mp[34]|wav|ogg|wasm|node|glsl|vert|frag|wgsl|g(?:raph)?ql)$/i;
const PACKAGE_NAME = /^(?:@[\w.-]+\/)?[\w.-]+/;

/** What bundlers try after TypeScript's own endings. */
const OTHER_ENDINGS = ['.vue', '.mjs', '.mts', '.cjs'];
/** React Native picks one of these for each platform. They stand for one module, so any will do. */
const PLATFORM_ENDINGS = ['native', 'ios', 'android'].flatMap((platform) =>
  ['js', 'jsx', 'ts', 'tsx'].map((language) => `.${platform}.${language}`),
);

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
  readonly #versions: Versions;
  readonly #homes: DiskMemo<string>;
  readonly #bundlerNames: DiskMemo<BundlerNames>;
  readonly #withoutConfig: DiskMemo<string | undefined>;
  /** A config is read anew when it changes, which drops all that was resolved with it. */
  readonly #byConfig = new WeakMap<Tsconfig, DiskMemo<string | undefined>>();

  constructor(disk: Disk, manifests: Manifests, workspaces: Workspaces, tsconfigs: TsconfigFinder) {
    this.#disk = disk;
    this.#manifests = manifests;
    this.#workspaces = workspaces;
    this.#outputs = new BuildOutputs(disk, manifests, tsconfigs);
    this.#versions = new Versions(disk, manifests, workspaces);
    this.#homes = new DiskMemo(disk);
    this.#bundlerNames = new DiskMemo(disk);
    this.#withoutConfig = new DiskMemo(disk);
  }

  /** Takes and gives real paths. `aliases` are those of ctor-lint's own config, and come first. */
  resolve(
    importer: string,
    written: string,
    kind: ImportKind,
    configOf: () => Tsconfig | undefined,
    aliases?: Aliases,
  ): string | undefined {
    if (NO_MODULE.test(written)) return undefined;
    const specifier = specifierOf(written, importer, aliases);
    // Most imports name their file in full, and the importer's tsconfig has no say in those.
    if (RELATIVE.test(specifier) && SOURCE_FILE.test(specifier) && !mayStandForTypeScript(importer, specifier)) {
      const path = this.#codeAt(join(dirname(importer), specifier), importer, specifier);
      if (path) return path;
    }
    const config = configOf();
    const folder = /^[./]/.test(specifier) ? dirname(importer) : this.#homeOf(dirname(importer));
    const path = this.#memoFor(config).get(`${kind}\0${folder}\0${specifier}`, () =>
      this.#find({ importer: join(folder, basename(importer)), specifier, kind, options: config?.options ?? {} }),
    );
    // To JavaScript, `./a` is `a.js` even if there is an `a.ts`, as Node and bundlers try that ending first.
    const twin = JAVASCRIPT.test(importer) && !SOURCE_FILE.test(specifier) && path?.replace(/\.tsx?$/, '.js');
    return twin && twin !== path && this.#disk.kindOf(twin) === 'file' ? this.#disk.realPath(twin) : path;
  }

  /**
   * For an import that `resolve` did not follow: whether it may lead to the project's own code all the same. A
   * stylesheet, a declaration file, Node's modules and the packages that the project depends on do not.
   */
  mayBeOwn(importer: string, written: string, configOf: () => Tsconfig | undefined, aliases?: Aliases): boolean {
    if (NO_MODULE.test(written) || isInstalled(importer)) return false;
    const specifier = specifierOf(written, importer, aliases);
    if (ASSET.test(specifier) || isBuiltin(specifier) || /^\$(?:app|env|service-worker)\b/.test(specifier))
      return false;
    if (this.#isOthersPackage(specifier, importer)) return false;
    const request = { importer, specifier, kind: 'import' as const, options: configOf()?.options ?? {} };
    return ![...this.#spellingsOf(request)].some((spelling) => this.#namesNoCode({ ...request, specifier: spelling }));
  }

  #find(request: Request): string | undefined {
    const { importer, specifier } = request;
    let installed: string | undefined;
    for (const spelling of this.#spellingsOf(request)) {
      const path = this.#search({ ...request, specifier: spelling });
      // An alias named `config` wins over a package of that name that is only some dependency's dependency.
      const mayBeHidden =
        path && isInstalled(path) && !isInstalled(importer) && !this.#isDependency(specifier, importer);
      if (mayBeHidden) installed ??= path;
      else if (path) return path;
    }
    return installed;
  }

  /** Whether it is installed, asked for or in the lockfile, and is no member of the workspace. */
  #isOthersPackage(specifier: string, importer: string): boolean {
    const name = /^[./]/.test(specifier) ? undefined : PACKAGE_NAME.exec(specifier)?.[0];
    if (!name) return false;
    for (const folder of foldersUpFrom(dirname(importer))) {
      const place = this.#workspaces.locate(join(folder, 'node_modules', name));
      if (this.#disk.kindOf(place) !== 'none') return isInstalled(this.#disk.realPath(place));
    }
    return this.#isDependency(specifier, importer) || this.#versions.isLocked(name, dirname(importer));
  }

  #isDependency(specifier: string, importer: string): boolean {
    const name = PACKAGE_NAME.exec(specifier)?.[0];
    for (let root = this.#manifests.rootOf(dirname(importer)); name && root;) {
      if (dependsOn(this.#manifests.in(root)!, name)) return true;
      root = dirname(root) === root ? undefined : this.#manifests.rootOf(dirname(root));
    }
    return false;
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
    if (RELATIVE.test(specifier)) return;
    // TypeScript adds no ending to a path from the `imports` of a package.json.
    if (specifier.startsWith('#')) yield* [`${specifier}.js`, `${specifier}/index.js`];
    if (isInstalled(importer) || this.#isDependency(specifier, importer)) return;
    for (const path of this.#placesOf(specifier, importer)) yield withSlashes(path);
  }

  *#placesOf(specifier: string, importer: string): Generator<string> {
    const root = this.#manifests.rootOf(dirname(importer));
    if (specifier.startsWith('/')) {
      // A server takes it from the folder of the page, or from that of the package.
      for (const folder of foldersUpFrom(dirname(importer))) {
        const isServed = basename(folder) === 'public' || this.#disk.kindOf(join(folder, 'index.html')) === 'file';
        if (isServed || folder === root) yield join(folder, specifier);
        if (folder === root) yield join(folder, 'public', specifier);
        if (folder === root) break;
      }
    }
    if (!root) return;
    const names = this.#bundlerNames.get(root, () => bundlerNamesIn(this.#disk, root, this.#manifests.in(root)!));
    const aliased = unaliased(specifier, names.aliases);
    if (aliased) yield aliased;
    for (const folder of names.folders) yield join(folder, specifier);
    const [prefix, folders = []] = USUAL_ALIASES.find(([pattern]) => pattern.test(specifier)) ?? [];
    for (const folder of folders) yield join(root, folder, specifier.replace(prefix!, ''));
  }

  #search(request: Request): string | undefined {
    const { importer, specifier } = request;
    const host = this.#hostFor(request);
    // What TypeScript has no ending for is found as a declaration, and so is a workspace package that names only `types`.
    const found = attempt(request, host, true) ?? (isBuiltin(specifier) ? undefined : attempt(request, host, false));
    // Node prefers its own `events` to a package of that name; only `paths` or `baseUrl` can take the name over.
    if (!found || (found.isExternalLibraryImport && isBuiltin(specifier))) return undefined;
    const path = this.#codeAt(this.#locate(found.resolvedFileName, importer), importer, specifier);
    return path && SOURCE_FILE.test(path) ? path : undefined;
  }

  /** Whether it names a file that is there but has no code: `./types` for `types.d.ts`, `./data` for `data.json`, `./a.hbs`. */
  #namesNoCode(request: Request): boolean {
    const isFile = (path: string): boolean => this.#disk.kindOf(this.#locate(path, request.importer)) === 'file';
    const standsFor = (path: string): string[] => [
      path.replace(/\.d(\.\w+)\.ts$/, '$1'),
      path.replace(/\.js$/, '.json'),
    ];
    return !!attempt(request, { ...this.#hostFor(request), fileExists: (path) => standsFor(path).some(isFile) }, false);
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
    const candidates = DECLARATION_FILE.test(file) ? this.#standIns(file, importer, specifier) : [file];
    const found = candidates.find((candidate) => disk.kindOf(candidate) === 'file');
    return found && disk.realPath(found);
  }

  /** When TypeScript asks for `a.d.ts`, it has found no code for `./a`. These are what a bundler may yet find. */
  #standIns(declaration: string, importer: string, specifier: string): string[] {
    const isForeign = isInstalled(declaration) && !RELATIVE.test(specifier);
    if (isForeign || SOURCE_FILE.test(specifier) || !declaration.endsWith('.d.ts')) return [];
    const endings = [...OTHER_ENDINGS, ...(this.#isDependency('react-native', importer) ? PLATFORM_ENDINGS : [])];
    return endings.map((ending) => declaration.slice(0, -'.d.ts'.length) + ending);
  }
}

/** Without a query such as `?v=3`, and with a configured alias put in its place. */
function specifierOf(written: string, importer: string, aliases: Aliases | undefined): string {
  const specifier = written.replace(/\?.*|(?<=\.\w+)#.*/, '');
  const path = aliases && !isInstalled(importer) && !RELATIVE.test(specifier) && unaliased(specifier, aliases);
  return path ? withSlashes(path) : specifier;
}

function attempt(
  { importer, specifier, kind, options }: Request,
  host: ts.ModuleResolutionHost,
  noDtsResolution: boolean,
): ts.ResolvedModuleFull | undefined {
  const settings = {
    ...options,
    // The most lenient scheme: it finds what any of the others would.
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    customConditions: ['node', ...(options.customConditions ?? [])],
    resolveJsonModule: false,
    traceResolution: false,
    noDtsResolution,
  };
  const mode = kind === 'import' ? ts.ModuleKind.ESNext : ts.ModuleKind.CommonJS;
  try {
    return ts.resolveModuleName(specifier, withSlashes(importer), settings, host, undefined, undefined, mode)
      .resolvedModule;
  } catch {
    // TypeScript trusts the shape of `paths` and of a package.json, and throws on some malformed ones.
    return undefined;
  }
}

/** Outside JavaScript, `./x.js` means `x.ts` even if a compiled, perhaps stale, `x.js` lies beside it. */
function mayStandForTypeScript(importer: string, specifier: string): boolean {
  return JAVASCRIPT.test(specifier) && !JAVASCRIPT.test(importer);
}
