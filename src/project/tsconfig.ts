import { dirname, resolve } from 'node:path';
import { DiskMemo } from './disk-memo.js';
import type { Disk } from './disk.js';
import { UnreadableError } from './text.js';
import * as ts from './typescript.js';
import type { Workspaces } from './workspaces.js';

/** A tsconfig or jsconfig, with what it extends. */
export interface Tsconfig {
  path: string;
  options: ts.CompilerOptions;
  /** The paths of the configs that it references. */
  references: string[];
  /** Whether its `files`, `include` and `exclude` take in a file. */
  holds(filePath: string): boolean;
  /** The folders that its `files` and `include` start from. */
  inputFolders: string[];
  /** Whether a config that it extends is missing, as before `npm install`. */
  lacksBase: boolean;
  notices: string[];
}

const MISSING_BASE_CODES = new Set([5012, 5083, 6053]);
const CIRCULAR_BASE_CODE = 18000;
const NOT_AN_OBJECT_CODE = 5092;

/** What TypeScript keeps of the configs that others extend. It calls only `get` and `set`. */
type Bases = NonNullable<Parameters<typeof ts.parseJsonSourceFileConfigFileContent>[7]>;
type Base = NonNullable<ReturnType<Bases['get']>>;

/** Reads configs. In a monorepo thousands may extend one with thousands of `paths`, which they then share. */
export class TsconfigReader {
  readonly #disk: Disk;
  readonly #workspaces: Workspaces;
  readonly #bases: DiskMemo<Base | undefined>;
  readonly #reading = new Set<string>();
  /** TypeScript goes through all `paths` for each config, in search of `${configDir}`. So it is given a stand-in. */
  readonly #pathsByStandIn = new WeakMap<object, ts.CompilerOptions['paths']>();

  constructor(disk: Disk, workspaces: Workspaces) {
    this.#disk = disk;
    this.#workspaces = workspaces;
    this.#bases = new DiskMemo(disk);
  }

  read(path: string): Tsconfig {
    const config = this.#parse(path, () => this.#disk.readText(path));
    const { paths } = config.options;
    if (paths) config.options.paths = this.#pathsByStandIn.get(paths) ?? paths;
    return config;
  }

  #parse(path: string, text: () => string, set?: (path: string, base: Base) => void): Tsconfig {
    const bases = { get: (base: string) => this.#baseAt(base), set: set ?? (() => {}) };
    return parseTsconfig(this.#disk, this.#workspaces, path, text, bases as unknown as Bases);
  }

  /** Nothing if it is broken or part of a cycle. TypeScript then reads it anew, and tells each heir what is wrong. */
  #baseAt(path: string): Base | undefined {
    if (this.#reading.has(path)) return undefined;
    return this.#bases.get(path, () => {
      const found = new Map<string, Base>();
      this.#reading.add(path);
      // The way to have it parsed as a base is to extend it.
      const { notices } = this.#parse(`${path}.heir`, () => JSON.stringify({ extends: path }), found.set.bind(found));
      this.#reading.delete(path);
      const base = notices.length === 0 ? found.get(path) : undefined;
      const options = base?.extendedConfig?.options;
      if (options?.paths && !this.#pathsByStandIn.has(options.paths) && !/\$\{/.test(JSON.stringify(options.paths))) {
        const standIn = {};
        this.#pathsByStandIn.set(standIn, options.paths);
        options.paths = standIn;
      }
      return base;
    });
  }
}

function parseTsconfig(disk: Disk, workspaces: Workspaces, path: string, text: () => string, bases: Bases): Tsconfig {
  const directory = dirname(path);
  let included: RegExp[] = [];
  let excluded: RegExp[] = [];
  let includedFolders: string[] = [];
  const locate = (file: string): string => workspaces.locate(resolve(file));
  const host: ts.ParseConfigHost = {
    useCaseSensitiveFileNames: true,
    fileExists: (file) => disk.kindOf(locate(file)) === 'file',
    readFile: (file) => disk.readText(locate(file)),
    // What a linked package's config extends, and its `paths`, are relative to its real place.
    realpath: (file) => withSlashes(disk.realPath(locate(file))),
    // Listing a project's files is slow, so only the patterns are taken.
    readDirectory(_root, _extensions, excludes = [], includes) {
      included = includes.map((pattern) => patternToRegExp(resolve(directory, pattern)));
      excluded = excludes.map((pattern) => patternToRegExp(resolve(directory, pattern)));
      includedFolders = includes.map((pattern) => resolve(directory, pattern.replace(/[^/]*[*?].*|[^/]+\.\w+$/, '')));
      return [];
    },
  };
  try {
    const json = ts.parseJsonText(withSlashes(path), text());
    const parsed = ts.parseJsonSourceFileConfigFileContent(json, host, directory, undefined, path, [], [], bases);
    const listed = new Set(parsed.fileNames);
    const problem = ts.getConfigFileParsingDiagnostics(parsed).find(breaksConfig);
    return {
      path,
      options: parsed.options,
      references: (parsed.projectReferences ?? []).map((to) => resolve(ts.resolveProjectReferencePath(to))),
      holds(filePath) {
        const matches = (pattern: RegExp): boolean => pattern.test(withSlashes(filePath));
        return listed.has(withSlashes(filePath)) || (included.some(matches) && !excluded.some(matches));
      },
      inputFolders: [...new Set([...includedFolders, ...parsed.fileNames.map((file) => dirname(resolve(file)))])],
      lacksBase: parsed.errors.some(({ code }) => MISSING_BASE_CODES.has(code)),
      notices: problem ? [`${describe(problem, path)} Only the settings that could be read are used.`] : [],
    };
  } catch (error) {
    const reason = error instanceof UnreadableError ? error.message : `Cannot be parsed (${(error as Error).message})`;
    const notices = [`${path}: ${reason}. Its settings are not used.`];
    return { path, options: {}, references: [], holds: () => false, inputFolders: [], lacksBase: false, notices };
  }
}

/** An option that this version of TypeScript does not know is no trouble: the project may use another version. */
function breaksConfig({ code }: ts.Diagnostic): boolean {
  const isSyntaxError = code < 2000;
  return isSyntaxError || MISSING_BASE_CODES.has(code) || code === CIRCULAR_BASE_CODE || code === NOT_AN_OBJECT_CODE;
}

function describe({ file, start, messageText }: ts.Diagnostic, configPath: string): string {
  const message = ts.flattenDiagnosticMessageText(messageText, ' ').replace(/\.?$/, '.');
  if (!file || start === undefined) return `${configPath}: ${message}`;
  const { line, character } = file.getLineAndCharacterOfPosition(start);
  return `${resolve(file.fileName)}:${line + 1}:${character + 1}: ${message}`;
}

/** A tsconfig has three wildcards, so brackets in a path are plain text. A folder stands for all that is in it. */
function patternToRegExp(pattern: string): RegExp {
  const wildcards: Record<string, string> = { '**/': '(?:[^/]+/)*', '*': '[^/]*', '?': '[^/]' };
  const source = withSlashes(pattern).replace(/\*\*\/|[^\w/]/g, (token) => wildcards[token] ?? `\\${token}`);
  return new RegExp(`^${source}(?:/|$)`);
}

/** TypeScript writes paths this way on every system. */
export function withSlashes(path: string): string {
  return process.platform === 'win32' ? path.replaceAll('\\', '/') : path;
}
