import { isRecord, type Manifest } from './manifests.js';

/** A command of a package.json's scripts that compiles TypeScript. */
export interface BuildCommand {
  compiler: 'tsc' | 'ts-node' | 'babel' | 'cra' | 'swc' | 'esbuild' | 'vite' | 'next' | 'node' | 'webpack' | 'other';
  /** The words that follow its name. */
  args: string[];
  /** The file that it runs, if it compiles only that and its imports. */
  entry?: string;
}

/** `other` goes by the file's tsconfig, as `tsc` would. */
const COMPILERS: [BuildCommand['compiler'], RegExp][] = [
  ['tsc', /^(?:tsc|tsgo|tspc|ttsc)$/],
  ['ts-node', /^ts-node(?:-dev|-esm|\/\w+)?$/],
  ['babel', /^babel(?:-node)?$/],
  ['cra', /^(?:react-scripts|craco|react-app-rewired)$/],
  ['swc', /^swc$/],
  ['esbuild', /^(?:esbuild|tsup|tsx(?:\/\w+)?)$/],
  ['vite', /^(?:vite|electron-vite)$/],
  ['next', /^next$/],
  ['webpack', /^webpack(?:-cli|-dev-server)?$/],
  ['other', /^(?:tsdown|ng|nest)$/],
];
const RUNNER = /^(?:ts-node|tsx|babel-node)/;
/** What these scripts compile is not what the project ships. */
const CHECKS = /(?:^|[:_-]|pre|post)(?:tests?|e2e|lint|check|typecheck|types|dts|docs?|storybook|bench|format)\b/;
const TYPESCRIPT_FILE = /^[\w./-]+\.[cm]?tsx?$/;

export function buildCommandsOf({ scripts }: Manifest): BuildCommand[] {
  return Object.entries(isRecord(scripts) ? scripts : {}).flatMap(([name, script]) => {
    if (typeof script !== 'string' || CHECKS.test(name)) return [];
    // `concurrently "tsc -w" "vite"` is two commands, and what follows `cd` is another folder's.
    const commands = script.replace(/\bcd\s[^]*/, '').split(/[&|;]+|["']\s+["']/);
    return commands.flatMap((command) => commandOf(command.split(/[\s"'=]+/)) ?? []);
  });
}

function commandOf(words: string[]): BuildCommand | undefined {
  const entry = words.find((word) => TYPESCRIPT_FILE.test(word));
  for (const [index, word] of words.entries()) {
    const [compiler] = COMPILERS.find(([, name]) => name.test(word)) ?? [];
    // `npm run tsc` names a script, and `--tag next` a release.
    if (!compiler || /^(?:run|--tag|--preid|--ext)$/.test(words[index - 1] ?? '')) continue;
    return { compiler, args: words.slice(index + 1), entry: RUNNER.test(word) ? entry : undefined };
  }
  if (words.includes('bun') && words.includes('build')) return { compiler: 'other', args: [] };
  const hasHook = words.some((word) => /^(?:-r|--require|--import|--(?:experimental-)?loader)$/.test(word));
  const script = words.slice(words.indexOf('node') + 1).find((word) => /\.[cm]?[jt]sx?$/.test(word));
  return words.includes('node') && entry && script === entry && !hasHook
    ? { compiler: 'node', args: [], entry }
    : undefined;
}

/** The word that follows one of the flags. */
export function optionOf({ args }: BuildCommand, ...flags: string[]): string | undefined {
  const index = args.findIndex((word) => flags.includes(word));
  const value = index < 0 ? undefined : args[index + 1];
  return value?.startsWith('-') ? undefined : value || undefined;
}
