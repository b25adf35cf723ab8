import { isAbsolute, join, resolve } from 'node:path';
import { ConfigCode, keyOf, lastNameOf, valueOf } from './config-code.js';
import type { Disk } from './disk.js';
import { isRecord, type Manifest, scriptsOf, textIfAny } from './manifests.js';
import * as ts from './typescript.js';

/** The start of an import, and the absolute path that it stands for. As in webpack, `name$` matches only `name`. */
export type Aliases = Readonly<Record<string, string>>;

/** What the configs of a package's bundlers say about names. */
export interface BundlerNames {
  aliases: Aliases;
  /** Webpack's `resolve.modules`: more folders in which to look for a name. */
  folders: string[];
}

const withEndings = (stem: string): string[] => ['js', 'ts', 'mjs', 'mts', 'cjs'].map((it) => `${stem}.${it}`);

/** Each is looked for only if the package.json has the word. */
const CONFIGS: [word: string, names: string[]][] = [
  ['', [...withEndings('vite.config'), ...withEndings('webpack.config')]],
  ['webpack', ['webpack.common.js', 'webpack.base.js', 'webpack.config.base.js', 'build/webpack.base.conf.js']],
  ['module-resolver', ['babel.config.js', 'babel.config.json', '.babelrc']],
  ...['vue', 'nuxt', 'svelte', 'astro', 'next', 'craco', 'rspack', 'rsbuild'].map((tool): [string, string[]] => [
    tool,
    withEndings(`${tool}.config`),
  ]),
];
const CONFIG_IN_SCRIPT = /\b(?:webpack|vite|rspack)(?:-[\w-]+)?\s(?:[^&|;]*\s)?(?:--config|-c)[ =]([\w./-]+)/g;

/** The path that an import stands for, by the longest alias that fits. */
export function unaliased(specifier: string, aliases: Aliases): string | undefined {
  if (Object.hasOwn(aliases, `${specifier}$`)) return aliases[`${specifier}$`];
  for (let end = specifier.length; end > 0; end = specifier.lastIndexOf('/', end - 1)) {
    const start = specifier.slice(0, end);
    const name = [start, `${start}/`].find((it) => Object.hasOwn(aliases, it));
    if (name) return join(aliases[name]!, specifier.slice(end));
  }
  return undefined;
}

export function bundlerNamesIn(disk: Disk, root: string, manifest: Manifest): BundlerNames {
  const words = JSON.stringify(manifest);
  const inScripts = scriptsOf(manifest).flatMap((script) => [...script.matchAll(CONFIG_IN_SCRIPT)].map((it) => it[1]!));
  const names = new Set([...CONFIGS.flatMap(([word, all]) => (words.includes(word) ? all : [])), ...inScripts]);
  const aliases = new Map<string, string>();
  const folders: string[] = [];
  // Vite takes `/src` from the root, and Babel `./src`.
  const pathOf = (value: string): string =>
    isAbsolute(value) && disk.kindOf(join(root, value)) === 'none' ? value : join(root, value);
  const add = (name: string | undefined, value: unknown): void => {
    if (name && typeof value === 'string' && !aliases.has(name)) aliases.set(name, pathOf(value));
  };
  for (const path of [...names].map((name) => resolve(root, name))) {
    const text = textIfAny(disk, path) ?? '';
    if (!/alias|modules\s*:/.test(text)) continue;
    const code = new ConfigCode(path, text, root);
    for (const [name, value] of aliasesIn(code)) add(name, code.textOf(value));
    const lists = code.valuesOf('modules').filter(ts.isArrayLiteralExpression);
    const paths = lists.flatMap((list) => list.elements.flatMap((element) => code.textOf(element) ?? []));
    folders.push(...paths.filter((it) => !it.includes('node_modules')).map(pathOf));
  }
  // The `module-alias` package, by which Node itself follows aliases.
  for (const entry of Object.entries(isRecord(manifest._moduleAliases) ? manifest._moduleAliases : {})) add(...entry);
  return { aliases: Object.fromEntries(aliases), folders };
}

type Entry = [name: string | undefined, value: ts.Node | undefined];

function* aliasesIn(code: ConfigCode): Generator<Entry> {
  for (const value of code.valuesOf('alias')) if (!isForTests(value)) yield* entriesOf(value, code, new Set());
  const isAliases = (node: ts.Node): boolean => lastNameOf(node) === 'alias';
  for (const node of code.nodes) {
    // config.resolve.alias['@'] = …
    if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken) {
      const { left, right } = node;
      const isMember = ts.isElementAccessExpression(left) || ts.isPropertyAccessExpression(left);
      if (isMember && isAliases(left.expression)) yield [lastNameOf(left), right];
    }
    // config.resolve.alias.set('@', …).set('~', …)
    let call = node;
    while (ts.isCallExpression(call) && ts.isPropertyAccessExpression(call.expression)) {
      if (call.expression.name.text !== 'set') break;
      call = call.expression.expression;
    }
    if (ts.isCallExpression(node) && isAliases(call)) yield [code.textOf(node.arguments[0]), node.arguments[1]];
  }
}

/** Vitest's `test: { alias }` leads to mocks. */
function isForTests(node: ts.Node): boolean {
  return !!node.parent && ((ts.isPropertyAssignment(node) && keyOf(node) === 'test') || isForTests(node.parent));
}

/** Of `{ name: path }` or `[{ find, replacement }]`. */
function* entriesOf(node: ts.Node, code: ConfigCode, seen: Set<ts.Node>): Generator<Entry> {
  if (seen.has(node)) return;
  seen.add(node);
  const parts = ts.isObjectLiteralExpression(node)
    ? node.properties
    : ts.isArrayLiteralExpression(node)
      ? node.elements
      : [];
  for (const part of parts) {
    if (ts.isSpreadAssignment(part) || ts.isSpreadElement(part))
      yield* entriesOf(code.follow(part.expression), code, seen);
    else if (ts.isObjectLiteralElementLike(part)) yield [keyOf(part), valueOf(part)];
    else {
      const { find, replacement } = Object.fromEntries(entriesOf(code.follow(part), code, seen)) as Record<
        string,
        ts.Node
      >;
      // `/^@\//` is the only kind of pattern that is plainly a name.
      const pattern = find && /^\/\^((?:[\w@~#-]|\\\W)+\\\/)\/$/.exec(find.getText())?.[1];
      yield [pattern?.replaceAll('\\', '') ?? code.textOf(find), replacement];
    }
  }
}
