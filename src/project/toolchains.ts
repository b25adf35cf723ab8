import { dirname, join } from 'node:path';
import { type BabelConfig, babelConfigIn } from './babel-config.js';
import { DiskMemo } from './disk-memo.js';
import type { Disk } from './disk.js';
import { foldersUpFrom, type Manifests, rangeOf, scriptsOf } from './manifests.js';
import type { Tsconfig } from './tsconfig.js';
import * as ts from './typescript.js';
import type { Workspaces } from './workspaces.js';

/** What a file's compiler makes of its class fields. */
export interface FieldSemantics {
  /** Whether a field is defined on the instance, and not assigned to it. */
  defines: boolean;
  /** Which public fields with no initialiser are created. */
  createsBare: 'all' | 'decorated' | 'none';
  /** Whether it compiles a `declare` field. */
  acceptsDeclare: boolean;
  /** Whether nothing in the project told, so that the standard's way was taken. */
  isAssumed?: boolean;
}

const STANDARD: FieldSemantics = { defines: true, createsBare: 'all', acceptsDeclare: true };
const ASSIGNED: FieldSemantics = { defines: false, createsBare: 'none', acceptsDeclare: true };
const NATIVE: FieldSemantics = { ...STANDARD, acceptsDeclare: false };
const BABEL_7: FieldSemantics = { defines: true, createsBare: 'decorated', acceptsDeclare: false };

const RUNS_BABEL = /(?<![\w@/.-])babel(?:-node)?\s/;
const RUNS_TSC = /(?<![\w-])(?:tsc|tsgo|ts-node)\b(?![^&|;]*--(?:noEmit|emitDeclarationOnly))/;
const RUNS_OTHER_COMPILER = /(?<![\w-])(?:vite|esbuild|tsup|tsdown|tsx|swc|bun build|ng build|nest build)(?![\w.-])/;

/** Tells from a project's files how its code is compiled. */
export class Toolchains {
  readonly #disk: Disk;
  readonly #manifests: Manifests;
  readonly #workspaces: Workspaces;
  readonly #babelConfigs: DiskMemo<BabelConfig | undefined>;

  constructor(disk: Disk, manifests: Manifests, workspaces: Workspaces) {
    this.#disk = disk;
    this.#manifests = manifests;
    this.#workspaces = workspaces;
    this.#babelConfigs = new DiskMemo(disk);
  }

  forJavaScript(path: string, isFlow: boolean): FieldSemantics {
    const home = this.#manifests.rootOf(dirname(path)) ?? dirname(path);
    const babel = this.#babelConfigFor(home);
    // Babel's Flow plugin drops bare fields from every file, typed or not.
    if (babel?.stripsFlow) return this.#underBabel(babel, home);
    if (!isFlow) return NATIVE;
    // Flow cannot run as it is, and Babel 7 is what nearly all of it is compiled with.
    const keepsFields = !babel && rangeOf(this.#manifests.in(home), 'flow-remove-types');
    return keepsFields || this.#isBabel8(home) ? STANDARD : BABEL_7;
  }

  forTypeScript(path: string, config: Tsconfig | undefined): FieldSemantics {
    const home = this.#manifests.rootOf(dirname(path)) ?? dirname(config?.path ?? path);
    const babel = this.#babelConfigFor(home);
    if (babel?.stripsTypeScript && (babel.isMetro || !this.#isBuiltWithoutBabel(home, config))) {
      return this.#underBabel(babel, home);
    }
    const { useDefineForClassFields, target, module = ts.ModuleKind.None } = config?.options ?? {};
    if (useDefineForClassFields !== undefined) return useDefineForClassFields ? STANDARD : ASSIGNED;
    if (target !== undefined) return target >= ts.ScriptTarget.ES2022 ? STANDARD : ASSIGNED;
    // The missing base may have set an old target.
    if (config?.lacksBase) return ASSIGNED;
    if (module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext) return STANDARD;
    // The default target was ES5 until TypeScript 6 made it the latest standard.
    if ((this.majorVersionOf('typescript', home) ?? Infinity) < 6) return ASSIGNED;
    // A package that ships declarations is compiled by a tsconfig that is out of sight.
    const { types, typings } = this.#manifests.in(home) ?? {};
    if (!config && [types, typings].some((it) => typeof it === 'string' && /\.d\.[cm]?ts$/.test(it))) return ASSIGNED;
    return { ...STANDARD, isAssumed: !config };
  }

  #underBabel(babel: BabelConfig, home: string): FieldSemantics {
    const keepsBare = babel.allowsDeclareFields || (!babel.isMetro && this.#isBabel8(home));
    return {
      defines: !babel.assignsFields,
      createsBare: keepsBare || babel.compilesFieldsFirst ? 'all' : 'decorated',
      acceptsDeclare: keepsBare && !babel.compilesFieldsFirst,
    };
  }

  #isBabel8(home: string): boolean {
    const names = ['@babel/core', '@babel/preset-typescript', '@babel/preset-flow'];
    return (names.map((name) => this.majorVersionOf(name, home)).find(Boolean) ?? 7) >= 8;
  }

  /** Many projects have a Babel config for their tests alone. */
  #isBuiltWithoutBabel(home: string, config: Tsconfig | undefined): boolean {
    const scripts = scriptsOf(this.#manifests.in(home) ?? {});
    const runs = (command: RegExp): boolean => scripts.some((script) => command.test(script));
    const emits = !config?.options.noEmit && !config?.options.emitDeclarationOnly;
    return !runs(RUNS_BABEL) && (runs(RUNS_OTHER_COMPILER) || (emits && runs(RUNS_TSC)));
  }

  /** That of the package, or else of the nearest package around it. */
  #babelConfigFor(home: string): BabelConfig | undefined {
    return this.#babelConfigs.get(home, () => {
      for (const folder of foldersUpFrom(home)) {
        const manifest = this.#manifests.in(folder);
        const config = (manifest || folder === home) && babelConfigIn(this.#disk, folder, manifest);
        if (config) return config;
      }
      return undefined;
    });
  }

  /** What a package.json asks for counts first, as it is the same before an install and after. */
  majorVersionOf(name: string, home: string): number | undefined {
    let isCatalogued = false;
    for (const folder of foldersUpFrom(home)) {
      const range = rangeOf(this.#manifests.in(folder), name);
      isCatalogued ||= !!range?.startsWith('catalog:');
      const major =
        majorOf(range) ??
        majorOf(isCatalogued && this.#workspaces.catalogued(folder, name)) ??
        majorOf(this.#manifests.in(join(folder, 'node_modules', name))?.version);
      if (major !== undefined) return major;
    }
    return undefined;
  }
}

/** Nothing for a range that spans several. */
function majorOf(range: unknown): number | undefined {
  const major = typeof range === 'string' && /^[~^=v]*(\d+)(?:\.[\w.*+-]+)?$/.exec(range.trim())?.[1];
  return major ? Number(major) : undefined;
}
