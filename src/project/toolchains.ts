import { dirname, join, resolve } from 'node:path';
import { isWithin, relativePath } from '../system/paths.js';
import { type BabelConfig, babelConfigsIn } from './babel-config.js';
import { type BuildCommand, buildCommandsOf, optionOf } from './build-commands.js';
import { ConfigCode } from './config-code.js';
import { DiskMemo } from './disk-memo.js';
import type { Disk } from './disk.js';
import { foldersUpFrom, type Manifests, rangeOf, textIfAny } from './manifests.js';
import type { TsconfigFinder } from './tsconfig-finder.js';
import type { Tsconfig } from './tsconfig.js';
import * as ts from './typescript.js';
import { Versions } from './versions.js';
import type { Workspaces } from './workspaces.js';

/** What one compiler makes of class fields. */
export interface Build {
  /** Whether a field is defined on the instance, and not assigned to it. */
  defines: boolean;
  /** Which public fields with no initialiser are created. */
  createsBare: 'all' | 'decorated' | 'none';
  /** Whether it compiles a `declare` field. */
  acceptsDeclare: boolean;
}

/** A field is defined, or created, if any build that could apply does so. `declare` must suit them all. */
export interface FieldSemantics extends Build {
  builds: readonly Build[];
  /** Whether `defines` is a guess: nothing in the project told, or its builds disagree. */
  isAssumed?: boolean;
}

const STANDARD: Build = { defines: true, createsBare: 'all', acceptsDeclare: true };
const ASSIGNED: Build = { defines: false, createsBare: 'none', acceptsDeclare: true };
const NATIVE: Build = { ...STANDARD, acceptsDeclare: false };
const BABEL_7: Build = { defines: true, createsBare: 'decorated', acceptsDeclare: false };
const REACT_APP: Build = { defines: false, createsBare: 'all', acceptsDeclare: false };
const REACT_APP_JAVASCRIPT: Build = { ...REACT_APP, createsBare: 'decorated' };
/** The standard's way, where nothing tells of another. */
const GUESSED: Build = { ...STANDARD };

const by = (defines: boolean): Build => (defines ? STANDARD : ASSIGNED);

/** Tells from a project's files how its code is compiled. */
export class Toolchains {
  readonly #disk: Disk;
  readonly #manifests: Manifests;
  readonly #tsconfigs: TsconfigFinder;
  readonly #versions: Versions;
  readonly #babelConfigs: DiskMemo<BabelConfig[]>;
  readonly #commands: DiskMemo<BuildCommand[]>;
  readonly #swcBuilds: DiskMemo<Build>;

  constructor(disk: Disk, manifests: Manifests, workspaces: Workspaces, tsconfigs: TsconfigFinder) {
    this.#disk = disk;
    this.#manifests = manifests;
    this.#tsconfigs = tsconfigs;
    this.#versions = new Versions(disk, manifests, workspaces);
    this.#babelConfigs = new DiskMemo(disk);
    this.#commands = new DiskMemo(disk);
    this.#swcBuilds = new DiskMemo(disk);
  }

  majorVersionOf(name: string, home: string): number | undefined {
    return this.#versions.majorOf(name, home);
  }

  forJavaScript(path: string, isFlow: boolean): FieldSemantics {
    const home = this.#manifests.rootOf(dirname(path)) ?? dirname(path);
    const isReactApp = this.#commandsOf(home).some(({ compiler }) => compiler === 'cra');
    if (isReactApp && isWithin(join(home, 'src'), path)) return merged([REACT_APP_JAVASCRIPT]);
    const configs = this.#babelConfigsFor(home);
    // Babel's Flow plugin drops bare fields from every file, typed or not.
    const stripping = configs.filter(({ stripsFlow }) => stripsFlow);
    if (stripping.length > 0) {
      return merged(stripping.map((it) => (it.isReactApp ? REACT_APP_JAVASCRIPT : this.#underBabel(it, home))));
    }
    if (!isFlow) return merged([NATIVE]);
    // Flow cannot run as it is, and Babel 7 is what nearly all of it is compiled with.
    const keepsFields = configs.length === 0 && rangeOf(this.#manifests.in(home), 'flow-remove-types');
    return merged([keepsFields || this.#isBabel8(home) ? STANDARD : BABEL_7]);
  }

  forTypeScript(path: string, config: Tsconfig | undefined): FieldSemantics {
    const home = this.#manifests.rootOf(dirname(path)) ?? dirname(config?.path ?? path);
    const babel = this.#babelBuilds(home);
    if (this.#babelConfigsFor(home).some(({ isMetro }) => isMetro)) return merged(babel);
    const commands = this.#commandsOf(home).filter((command) => reaches(command, home, path));
    const builds = commands.flatMap((command) => this.#buildsBy(command, path, home, config));
    // Many projects have a Babel config for their tests alone, so it counts by itself only if no script tells more.
    return merged(builds.length > 0 ? builds : babel.length > 0 ? babel : this.#underTsc(config, home));
  }

  #buildsBy(command: BuildCommand, path: string, home: string, config: Tsconfig | undefined): Build[] {
    const { useDefineForClassFields: asked, target } = config?.options ?? {};
    const told = asked ?? (target === undefined ? undefined : target >= ts.ScriptTarget.ES2022);
    // The missing base may have set an old target.
    const unlessTold = (defaults: () => boolean[]): Build[] =>
      (told !== undefined ? [told] : config?.lacksBase ? [false] : defaults()).map(by);
    const uses = (name: string): boolean => rangeOf(this.#manifests.in(home), name) !== undefined;
    switch (command.compiler) {
      case 'tsc':
      case 'ts-node':
        return this.#byTscCommand(command, path, home, config);
      case 'esbuild':
        return unlessTold(() => (uses('esbuild') ? this.#versions.isAtLeast('esbuild', home, 0, 18) : [true]));
      case 'vite':
        return unlessTold(() => (config ? [false] : this.#versions.isAtLeast('vite', home, 8)));
      case 'next':
        return this.#underNext(command, home, asked);
      case 'swc':
        return [this.#underSwc(home)];
      case 'node':
        return [STANDARD];
      case 'cra':
        return [REACT_APP];
      case 'babel':
        return this.#babelBuilds(home);
      case 'webpack':
        if (uses('ts-loader')) return this.#underTsc(config, home);
        return uses('swc-loader') ? [this.#underSwc(home)] : this.#babelBuilds(home);
      case 'other':
        return this.#underTsc(config, home);
    }
  }

  /** None if it only checks types, or compiles other files. */
  #byTscCommand(command: BuildCommand, path: string, home: string, own: Tsconfig | undefined): Build[] {
    const name = optionOf(command, '-p', '-P', '--project', '-b', '--build');
    const file = name && resolve(home, name, name.endsWith('.json') ? '' : 'tsconfig.json');
    const named = file && this.#disk.kindOf(file) === 'file' ? this.#tsconfigs.read(file) : undefined;
    const holds = named?.holds(path) || named?.inputFolders.some((it) => it !== home && isWithin(it, path));
    // A config that does not hold the file may still build it, through its references.
    if (named && !holds && named.references.length === 0) return [];
    const config = holds ? named : own;
    const isOn = (flag: 'noEmit' | 'emitDeclarationOnly'): boolean =>
      command.args.includes(`--${flag}`) ? optionOf(command, `--${flag}`) !== 'false' : !!config?.options[flag];
    if (command.compiler === 'tsc' && (isOn('noEmit') || isOn('emitDeclarationOnly'))) return [];
    return this.#underTsc(config, home, optionOf(command, '-t', '--target'));
  }

  #underTsc(config: Tsconfig | undefined, home: string, targetFlag?: string): Build[] {
    const isAtLeast = (major: number, minor?: number): boolean[] =>
      this.#versions.isAtLeast('typescript', home, major, minor);
    const { useDefineForClassFields, target, module = ts.ModuleKind.None } = config?.options ?? {};
    const flagged = targetFlag === undefined ? undefined : /^es(?:next|202[2-9]|20[3-9]\d)$/i.test(targetFlag);
    const isModern = flagged ?? (target === undefined ? undefined : target >= ts.ScriptTarget.ES2022);
    if (useDefineForClassFields) return [STANDARD];
    // `declare` fields came with TypeScript 3.7.
    const assigned = (): Build => ({ ...ASSIGNED, acceptsDeclare: isAtLeast(3, 7).includes(true) });
    if (useDefineForClassFields === false || isModern === false) return [assigned()];
    // Before 4.3 no target turned it on, and `ESNext` was the only one with fields.
    if (isModern && !targetFlag && target !== ts.ScriptTarget.ESNext) return [STANDARD];
    if (isModern) return isAtLeast(4, 3).map((isRecent) => (isRecent ? STANDARD : assigned()));
    if (config?.lacksBase) return [ASSIGNED];
    if (module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext) return [STANDARD];
    // A package that ships declarations is compiled by a tsconfig that is out of sight.
    const { types, typings } = this.#manifests.in(home) ?? {};
    if (!config && [types, typings].some((it) => typeof it === 'string' && /\.d\.[cm]?ts$/.test(it))) return [ASSIGNED];
    // The default target was ES5 until TypeScript 6 made it the latest standard.
    return isAtLeast(6).map((isRecent) => (!isRecent ? assigned() : config ? STANDARD : GUESSED));
  }

  /** Its webpack build reads only the option, whatever the target. Turbopack, the default from Next 16, not even that. */
  #underNext({ args }: BuildCommand, home: string, asked: boolean | undefined): Build[] {
    if (args.includes('start') || args.includes('lint')) return [];
    const babel = this.#babelBuilds(home);
    if (babel.length > 0) return babel;
    if (args.includes('--webpack')) return [by(!!asked)];
    const isTurbopack = args.some((it) => it.startsWith('--turbo'))
      ? [true]
      : this.#versions.isAtLeast('next', home, 16);
    return isTurbopack.map((it) => by(it || !!asked));
  }

  /** SWC reads no tsconfig. */
  #underSwc(home: string): Build {
    return this.#swcBuilds.get(home, () => {
      const path = [...foldersUpFrom(home)]
        .map((it) => join(it, '.swcrc'))
        .find((it) => this.#disk.kindOf(it) === 'file');
      const code = path === undefined ? undefined : new ConfigCode(path, textIfAny(this.#disk, path) ?? '');
      return by(code?.flag('useDefineForClassFields') ?? !code?.flag('loose'));
    });
  }

  /** None if Babel is not set up for TypeScript. */
  #babelBuilds(home: string): Build[] {
    return this.#babelConfigsFor(home).flatMap((config) => {
      if (!config.stripsTypeScript) return [];
      if (config.isReactApp) return [REACT_APP];
      // `preset-env` compiles fields from 7.14 on, for engines that lack them.
      const envCompiles =
        config.envFirst === 'no' ? [false] : this.#versions.isAtLeast('@babel/preset-env', home, 7, 14);
      return [...envCompiles, ...(config.envFirst === 'for-some' ? [false] : [])].map((isFirst) =>
        this.#underBabel({ ...config, compilesFieldsFirst: config.compilesFieldsFirst || isFirst }, home),
      );
    });
  }

  #underBabel(babel: BabelConfig, home: string): Build {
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

  #commandsOf(home: string): BuildCommand[] {
    return this.#commands.get(home, () => buildCommandsOf(this.#manifests.in(home) ?? {}));
  }

  /** Those of the package, or else of the nearest package around it. */
  #babelConfigsFor(home: string): BabelConfig[] {
    return this.#babelConfigs.get(home, () => {
      for (const folder of foldersUpFrom(home)) {
        const manifest = this.#manifests.in(folder);
        const configs = (manifest || folder === home) && babelConfigsIn(this.#disk, folder, manifest);
        if (configs) return configs;
      }
      return [];
    });
  }
}

/** `tsx scripts/seed.ts` is taken to compile what lies in `scripts`, and `tsx index.ts` everything. */
function reaches({ entry }: BuildCommand, home: string, path: string): boolean {
  const [folder, ...rest] = entry === undefined ? [] : relativePath(home, resolve(home, entry)).split('/');
  return rest.length === 0 || isWithin(join(home, folder!), path);
}

function merged(builds: Build[]): FieldSemantics {
  const defines = builds.some((build) => build.defines);
  const kinds = builds.map(({ createsBare }) => createsBare);
  return {
    defines,
    createsBare: kinds.includes('all') ? 'all' : kinds.includes('decorated') ? 'decorated' : 'none',
    acceptsDeclare: builds.every(({ acceptsDeclare }) => acceptsDeclare),
    builds,
    isAssumed: builds.some((build) => build === GUESSED || build.defines !== defines),
  };
}
