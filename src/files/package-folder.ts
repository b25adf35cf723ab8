import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join, resolve, sep } from 'node:path';
import { isRecord, type Manifest, scriptsOf } from '../project/manifests.js';
import { isWithin, relativePath } from '../system/paths.js';
import { copyrightHolderIn } from './content-signs.js';
import { textAt } from './repository.js';

/** A folder into which a compiler writes one file for each source. */
interface Output {
  folder: string;
  sourceFolders: string[];
}

export const licenceFile = /^(?:licen[cs]e|copying)(?:[.-](?![cm]?[jt]sx?$|vue$|svelte$)\w+)?$/i;

const sourceFolderOrBuildConfig =
  /^(?:src|sources?|lib|app|js|ts|packages|tsconfig\.json|(?:gulp|grunt)file\..*|(?:webpack|rollup|vite|tsup)\..*[jt]s)$/i;
const bundlerConfig = /^(?:webpack|rollup|rolldown|vite|tsup|tsdown|esbuild)\b.*\.[cm]?[jt]s$/;
/** `outDir: 'build'`, and `output: { path: resolve(__dirname, 'build') }`. */
const outputInConfig =
  /\b(?:outDir|outdir|outfile|output:\s*\[?\s*\{[^{}]*?\b(?:path|dir|file))\s*:\s*(?:[\w.]+\(\s*)?(?:__dirname\s*[,+]\s*)?["'`](?:\.?\/)?([\w-]+)[/"'`]/g;
const outputInCommand =
  /\s(?:--out-?dir|--dist-dir|--output-path|-d(?<=\b(?:babel|swc|tsup)\s.*))[ =]["']?([\w./-]+)/gi;
const removal = /^\s*(?:npx |shx )?(?:rm -\w+|rimraf|del-cli)\s(.*)/;

/** A folder with a package.json, or the top of a project. Its files are read only once a question needs them. */
export class PackageFolder {
  #manifest?: Manifest;
  #outputs?: Output[];

  constructor(
    readonly path: string,
    private readonly names: readonly string[],
  ) {}

  get manifest(): Manifest {
    return (this.#manifest ??= objectAt(join(this.path, 'package.json')));
  }

  /** Whether its build fills the subfolder of that name, which is one that builds usually fill. */
  buildsInto(name: string): boolean {
    // A published package may hold nothing but what was built, and that is then the code to lint.
    if (!this.names.some((other) => other !== name && sourceFolderOrBuildConfig.test(other))) return false;
    if (name === 'dist') return true;
    const removed = this.commands().flatMap((command) => removal.exec(command)?.[1]!.split(/\s+/) ?? []);
    if (removed.some((path) => path.replace(/^["']?(?:\.\/)?|\/?\*?["']?$/g, '') === name)) return true;
    // A compiler may write into `lib` beside files that are written by hand, so there each file is asked about.
    if (name === 'lib') return false;
    if (name === 'build' && this.commands().some((command) => /\breact-scripts build\b/.test(command))) return true;
    const configs = this.names.filter((other) => bundlerConfig.test(other)).map((it) => textAt(join(this.path, it)));
    return (
      configs.some((text) => [...text.matchAll(outputInConfig)].some((match) => match[1] === name)) ||
      this.outputs().some(({ folder }) => folder === join(this.path, name))
    );
  }

  /** The source from which its `tsc`, Babel or SWC writes a JavaScript file. */
  sourceOf(path: string): string | undefined {
    for (const { folder, sourceFolders } of this.outputs()) {
      if (!path.startsWith(folder + sep)) continue;
      const stem = relativePath(folder, path).replace(/\.\w+$/, '');
      const endings = ['ts', 'tsx', 'mts', 'cts', 'js', 'jsx', 'mjs'];
      const candidates = sourceFolders.flatMap((root) => endings.map((ending) => join(root, `${stem}.${ending}`)));
      const source = candidates.find((candidate) => existsSync(candidate));
      if (source) return source;
    }
    return undefined;
  }

  /** Whether a file's header names this package, its author, its version or the holder of its licence. */
  isNamedIn(header: string, version?: string): boolean {
    const { name, author, version: ownVersion } = this.manifest;
    if (version !== undefined && version === ownVersion) return true;
    const licence = this.names.find((other) => licenceFile.test(other));
    const holderLine = licence && /^\W*copyright\W.*\d{4}.*/im.exec(textAt(join(this.path, licence)))?.[0];
    const names = [
      ...(typeof name === 'string' ? name.split('/') : [basename(this.path)]),
      isRecord(author) ? author.name : author,
      holderLine && copyrightHolderIn(holderLine),
    ];
    const lettersOf = (text: string): string => text.toLowerCase().replace(/[^a-z\d]/g, '');
    return names
      .map((text) => (typeof text === 'string' ? lettersOf(text.replace(/[<(].*|\W?js$/, '')) : ''))
      .some((letters) => letters.length > 2 && lettersOf(header).includes(letters));
  }

  /** Those of its scripts that run in this folder. */
  private commands(): string[] {
    return scriptsOf(this.manifest).flatMap((script) => script.replace(/\bcd\s[^]*/, '').split(/[&|;]+/));
  }

  private outputs(): Output[] {
    if (this.#outputs) return this.#outputs;
    const inScripts = this.commands()
      .filter((command) => !command.includes('--emitDeclarationOnly'))
      .flatMap((command) => [...command.matchAll(outputInCommand)].flatMap((match) => this.output(match[1], [])));
    const configs = this.names.filter((name) => /^tsconfig\b.*\.json$/.test(name));
    const inConfigs = configs.flatMap((name) => {
      const { compilerOptions, include } = objectAt(join(this.path, name), 'outDir');
      const { outDir, rootDir, noEmit, emitDeclarationOnly } = isRecord(compilerOptions) ? compilerOptions : {};
      return noEmit || emitDeclarationOnly ? [] : this.output(outDir, [rootDir, include].flat());
    });
    return (this.#outputs = [...inScripts, ...inConfigs]);
  }

  /** None if the inputs lie in it. */
  private output(outDir: unknown, inputs: unknown[]): Output[] {
    if (typeof outDir !== 'string') return [];
    const folder = resolve(this.path, outDir);
    const patterns = [...inputs.filter((input) => typeof input === 'string'), 'src', '.'];
    const sourceFolders = patterns.map((pattern) => resolve(this.path, pattern.replace(/[^/]*\*.*/, '')));
    return sourceFolders.some((source) => isWithin(folder, source)) ? [] : [{ folder, sourceFolders }];
  }
}

/** The content of a file of JSON with comments, if it has the `word`. */
function objectAt(path: string, word = '{'): Manifest {
  const text = textAt(path);
  if (!text.includes(word)) return {};
  let content: unknown;
  try {
    content = JSON.parse(text);
  } catch {
    content = (createRequire(import.meta.url)('jsonc-parser') as typeof import('jsonc-parser')).parse(text);
  }
  return isRecord(content) ? content : {};
}
