import { createRequire } from 'node:module';
import { basename, dirname, join, resolve } from 'node:path';
import { isWithin, relativePath } from '../system/paths.js';
import { type EntryTool, entryTools } from './entry-tools.js';
import { scanImports } from './import-scan.js';
import { foldersUpFrom, isInstalled, isRecord, type Manifest, rangeOf, scriptsOf, textIfAny } from './manifests.js';
import type { Project } from './project.js';

export interface EntryPoint {
  path: string;
  /** Why it is one, to follow its name in a message: "the `main` of package.json". */
  reason: string;
  /** An `unimported` file is a program, or is loaded by a tool that is not known, or is dead. */
  kind: 'declared' | 'test' | 'unimported';
  /** The files that are loaded before it, in order. Nothing stands for one that could not be found. */
  after: (string | undefined)[];
  /** Entry points with the same value share their modules, and which of them is loaded first is not known. */
  sharedWith?: string;
}

const TEST = /[._-](?:test|spec|e2e)s?\.\w+$|(?:^|\/)(?:__tests__|tests?|specs?)(?:\/|\.\w+$)/;
const PRELOAD_FLAG = /^(?:-r|--require|--import|--preload|--file|--setupFiles\w*)$/;
const CONFIG_FOLDERS = ['config/', 'configs/', '.config/', 'test/', 'tests/'];
const CONFIG_FLAG = /^(?:-c|--config)$/;
/** A path, and not the name of a package, which may also stand where a config names files. */
const LOOKS_LIKE_PATH = /^(?:\.|<rootDir>)|\.[cm]?[jt]sx?$/;

interface TestSetUp {
  files: (string | undefined)[];
  isApart: boolean;
}

/** Finds the files that a project's tools load first. See `entry-tools.ts` for what each tool does. */
export class EntryPoints {
  readonly #project: Project;
  readonly #root: string;
  readonly #setUps = new Map<string, TestSetUp>();

  constructor(project: Project, root: string) {
    this.#project = project;
    this.#root = root;
  }

  /** `globs` name more of them, from the root or from a file's own package. */
  all(globs: readonly string[] = []): EntryPoint[] {
    const { code, pages, packages } = this.#project.files.under(this.#root);
    const declared = [
      ...this.#matching(code, globs),
      ...packages.flatMap((folder) => [...this.#ofManifest(folder), ...this.#ofTools(folder, code)]),
      ...pages.flatMap((page) => this.#ofPage(page)),
    ];
    const importers = this.#project.graph.importersUnder(this.#root);
    const named = new Set(declared.flatMap(({ path, after }) => [path, ...after]));
    const others = code
      .filter((path) => !importers.has(path) && !named.has(path))
      .map((path) => this.#undeclared(path));
    const setUps = new Set([...this.#setUps.values()].flatMap(({ files }) => files));
    return [...declared, ...others.filter(({ path }) => !setUps.has(path))];
  }

  #matching(code: string[], globs: readonly string[]): EntryPoint[] {
    if (globs.length === 0) return [];
    const picomatch = createRequire(import.meta.url)('picomatch') as typeof import('picomatch');
    const ignore = globs.filter((glob) => glob.startsWith('!')).map((glob) => glob.slice(1));
    const wanted = globs
      .filter((glob) => !glob.startsWith('!'))
      .flatMap((glob) => [glob, `${glob.replace(/\/$/, '')}/**`]);
    const matches = picomatch(wanted, { dot: true, ignore });
    return code
      .filter((path) => [this.#root, this.#packageOf(path)].some((folder) => matches(relativePath(folder, path))))
      .map((path) => ({ path, reason: 'which the option `entries` names', kind: 'declared', after: [] }));
  }

  *#ofManifest(folder: string): Generator<EntryPoint> {
    const manifest = this.#project.manifests.in(folder) ?? {};
    // A package that has `exports` is entered by nothing else.
    for (const field of manifest.exports ? ['exports', 'bin'] : ['main', 'module', 'bin']) {
      for (const written of pathsIn(manifest[field] ?? (field === 'main' && 'index.js'))) {
        const path = this.#fileAt(folder, written);
        if (path) yield { path, reason: `the \`${field}\` of its package`, kind: 'declared', after: [] };
      }
    }
    for (const words of commandsOf(manifest)) {
      if (!entryTools.some((tool) => tool.runsArguments && isRunBy(tool, words))) continue;
      const after = this.#filesAt(folder, valuesOf(words, PRELOAD_FLAG));
      const named = words.filter((word, at) => /\/|\.\w+$/.test(word) && !/^-/.test(word) && !isValue(words, at));
      for (const path of named.flatMap((word) => this.#fileAt(folder, word) ?? [])) {
        const isTest = TEST.test(relativePath(folder, path));
        if (!isTest) yield { path, reason: 'which a script of its package runs', kind: 'declared', after };
      }
    }
  }

  *#ofTools(folder: string, code: string[]): Generator<EntryPoint> {
    const manifest = this.#project.manifests.in(folder) ?? {};
    for (const tool of entryTools) {
      const reason = `an entry point for ${tool.name}`;
      for (const [config, text] of tool.entryKeys ? this.#configsOf(tool, folder) : []) {
        for (const path of this.#filesAt(folder, stringsUnder(tool.entryKeys!, text) ?? [])) {
          if (path)
            yield { path, reason, kind: 'declared', after: [], ...(tool.sharesEntries && { sharedWith: config }) };
        }
      }
      if (!tool.routes || !isUsedBy(tool, manifest)) continue;
      const after = (tool.beforeRoutes ?? []).flatMap((name) => this.#fileAt(folder, name) ?? []);
      for (const path of code) {
        const name = isWithin(folder, path) ? relativePath(folder, path) : '';
        const isRoute = tool.routes.test(name) && !TEST.test(name);
        if (isRoute) yield { path, reason, kind: 'declared', after: after.filter((each) => each !== path) };
      }
    }
  }

  /** A page's scripts share their modules, and run in order. */
  #ofPage(page: string): EntryPoint[] {
    const html = (textIfAny(this.#project.disk, page) ?? '').replace(/<!--[^]*?(?:-->|$)/g, '');
    const written = [...html.matchAll(/<script\b([^<>]*)>([^]*?)(?:<\/script|$)/gi)].flatMap(([, attributes, code]) => {
      const source = /\bsrc\s*=\s*["']?([^\s"'>?#]+)/i.exec(attributes!)?.[1];
      const imports = scanImports(code!).filter(({ form, specifier }) => form === 'import' && /^[./]/.test(specifier));
      return source ? [source] : imports.map(({ specifier }) => specifier);
    });
    const paths = written
      .filter((source) => !/^(?:\w+:)?\/\//.test(source))
      .map((source) => this.#fileAt(dirname(page), source) ?? this.#fileAt(this.#packageOf(page), source));
    const reason = `a script of ${basename(page)}`;
    return paths.flatMap((path, at) =>
      path ? { path, reason, kind: 'declared' as const, after: paths.slice(0, at) } : [],
    );
  }

  #undeclared(path: string): EntryPoint {
    const home = this.#packageOf(path);
    if (!TEST.test(relativePath(home, path)) && this.#isImportedByFile(home)) {
      return { path, reason: 'which users import, as its package has no `main`', kind: 'declared', after: [] };
    }
    if (!TEST.test(relativePath(home, path)))
      return { path, reason: 'which nothing imports', kind: 'unimported', after: [] };
    const { files, isApart } = this.#setUpIn(dirname(path));
    return { path, reason: 'a test', kind: 'test', after: files, ...(!isApart && { sharedWith: home }) };
  }

  /** A published package that has no entry point and no way to be started is used by importing its files. */
  #isImportedByFile(home: string): boolean {
    const manifest = this.#project.manifests.in(home);
    const { start, dev, serve } = isRecord(manifest?.scripts) ? manifest.scripts : {};
    if (!manifest?.name || !manifest.version || !manifest.repository || start || dev || serve) return false;
    const fields = ['private', 'main', 'module', 'browser', 'exports', 'bin'];
    return !fields.some((field) => manifest[field]) && !this.#fileAt(home, 'index');
  }

  /** What every test runner in sight of a folder loads first. Which of them runs which test is not worked out. */
  #setUpIn(start: string): TestSetUp {
    const known = this.#setUps.get(start);
    if (known) return known;
    const folders = [...foldersUpFrom(start)].filter((folder) => isWithin(this.#root, folder));
    const runners = entryTools.filter(
      (tool) => tool.tests && folders.some((folder) => isUsedBy(tool, this.#project.manifests.in(folder) ?? {})),
    );
    const files = folders.reverse().flatMap((folder) => this.#setUpFilesIn(folder, runners));
    const setUp = {
      files: [...new Set(files)],
      isApart: runners.length > 0 && runners.every(({ tests }) => tests === 'apart'),
    };
    this.#setUps.set(start, setUp);
    return setUp;
  }

  #setUpFilesIn(folder: string, runners: EntryTool[]): (string | undefined)[] {
    const commands = commandsOf(this.#project.manifests.in(folder) ?? {});
    const options = (textIfAny(this.#project.disk, join(folder, 'test/mocha.opts')) ?? '').split(/[\s=]+/);
    return runners.flatMap((tool) => {
      const own = commands.filter((words) => isRunBy(tool, words));
      const flagged = [...own, options].flatMap((words) => valuesOf(words, PRELOAD_FLAG));
      const configured = this.#configsOf(tool, folder, own).flatMap(([config, text]) => {
        const written = stringsUnder(tool.setUpKeys ?? [], text);
        return written ? this.#filesAt(dirname(config), written, folder) : [undefined];
      });
      const unasked = (tool.setUpFiles ?? []).flatMap((name) => this.#fileAt(folder, name) ?? []);
      return [...this.#filesAt(folder, flagged), ...configured, ...unasked];
    });
  }

  #configsOf(tool: EntryTool, folder: string, commands: string[][] = []): [path: string, text: string][] {
    const { disk, manifests } = this.#project;
    // A package may keep its configs in a folder of their own.
    const places = manifests.in(folder) ? ['', ...CONFIG_FOLDERS] : [''];
    const names = places.flatMap((place) =>
      (!place || disk.entriesIn(folder).includes(place) ? disk.entriesIn(resolve(folder, place)) : []).flatMap(
        (name) => (tool.configs?.test(name) ? place + name : []),
      ),
    );
    const paths = [...names, ...commands.flatMap((words) => valuesOf(words, CONFIG_FLAG))].map((name) =>
      join(folder, name),
    );
    const field = tool.field && manifests.in(folder)?.[tool.field];
    const inManifest: [string, string][] = field ? [[join(folder, 'package.json'), JSON.stringify(field)]] : [];
    return [...inManifest, ...paths.map((path): [string, string] => [path, textIfAny(disk, path) ?? ''])];
  }

  /** Leaves out the names of packages. */
  #filesAt(folder: string, written: string[], otherFolder = folder): (string | undefined)[] {
    return written.flatMap((each) => {
      const name = each.replace(/^<rootDir>/, '.');
      const path = this.#fileAt(folder, name) ?? this.#fileAt(otherFolder, name);
      return path || (LOOKS_LIKE_PATH.test(each) && !isInstalled(`/${each}`)) ? [path] : [];
    });
  }

  /** The source of the file. It is asked for from outside the folder, as a user of the build would. */
  #fileAt(folder: string, written: string): string | undefined {
    if (written.includes('*') || /\.d\.[cm]?ts$/.test(written)) return undefined;
    const outside = join(dirname(folder), 'entry.js');
    const specifier = `./${relativePath(dirname(folder), join(folder, written))}`;
    const path = this.#project.resolver.resolve(outside, specifier, 'import', () => undefined);
    return path && !isInstalled(path) ? path : undefined;
  }

  #packageOf(path: string): string {
    const home = this.#project.manifests.rootOf(dirname(path));
    return home && isWithin(this.#root, home) ? home : this.#root;
  }
}

function pathsIn(field: unknown): string[] {
  return typeof field === 'string' ? [field] : isRecord(field) ? Object.values(field).flatMap(pathsIn) : [];
}

/** The words of each command in a package's scripts. */
function commandsOf(manifest: Manifest): string[][] {
  return scriptsOf(manifest).flatMap((script) => script.split(/[&|;]+/).map((command) => command.split(/[\s="']+/)));
}

const isRunBy = ({ commands = [] }: EntryTool, words: string[]): boolean =>
  words.some((word) => commands.includes(basename(word)));

const isUsedBy = (tool: EntryTool, manifest: Manifest): boolean =>
  !!tool.packages?.some((name) => rangeOf(manifest, name)) ||
  commandsOf(manifest).some((words) => isRunBy(tool, words));

const valuesOf = (words: string[], flag: RegExp): string[] => words.filter((_, at) => flag.test(words[at - 1] ?? ''));

/** Whether a word belongs to a flag that names no program: `--watch src/`, `-r ./env.js`. */
const isValue = (words: string[], at: number): boolean =>
  [PRELOAD_FLAG, CONFIG_FLAG, /^(?:-[wio]|--(?:watch-path|ignore|out\w*|loader))$/].some((flag) =>
    flag.test(words[at - 1] ?? ''),
  );

/** The strings of `key: ['a', 'b']`, `key = "a"` or a YAML list. Nothing if a key has a value that is computed. */
function stringsUnder(keys: string[], text: string): string[] | undefined {
  const value = String.raw`\[[^\]]*\]|\{[^}]*\}|(?:\s*\n\s*- .*)+|(?:[^\n,(]|\([^)]*\))*`;
  const strings: string[] = [];
  for (const key of keys) {
    for (const [, written] of text.matchAll(new RegExp(String.raw`\b${key}["']?\s*[:=][ \t]*(${value})`, 'g'))) {
      // `path.join(__dirname, 'src', 'a.js')` names one file.
      const joined = written!.replace(/\b(?:join|resolve)\([^()]*\)/g, (call) =>
        call.replace(/["'`]\s*,\s*["'`]/g, '/'),
      );
      const quoted = [
        ...joined.replace(/\[?["'][^"'\n]*["']\]?\s*:/g, '').matchAll(/["'`]([^"'`\n]+)["'`]|^\s*- +([^\s"']+)/gm),
      ].map((each) => each[1] ?? each[2]!);
      const bare = /^[\w@-]*[./][\w./-]*\s*$/.test(written!) && written!.includes('/') ? [written!.trim()] : [];
      if (written!.includes('...') || (quoted.length + bare.length === 0 && /\w/.test(written!))) return undefined;
      strings.push(...quoted, ...bare);
    }
  }
  return strings;
}
