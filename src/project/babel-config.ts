import { join } from 'node:path';
import { ConfigCode, keyOf } from './config-code.js';
import type { Disk } from './disk.js';
import { type Manifest, rangeOf, textIfAny } from './manifests.js';
import * as ts from './typescript.js';

/** What a Babel config says about class fields, in one of its environments. */
export interface BabelConfig {
  stripsTypeScript: boolean;
  stripsFlow: boolean;
  /** React Native's bundler, which compiles every file with Babel 7. */
  isMetro: boolean;
  /** Create React App's preset, which has its own plugins and options. */
  isReactApp: boolean;
  allowsDeclareFields: boolean;
  /** Plugins run before presets, so one for class fields meets them before a preset can drop any. */
  compilesFieldsFirst: boolean;
  /** Presets run from last to first. Whether `preset-env` so comes before TypeScript's, and for which engines. */
  envFirst: 'no' | 'for-all' | 'for-some';
  assignsFields: boolean;
}

const FILE_NAMES = [
  ...['', '.json', '.js', '.cjs', '.mjs'].map((extension) => `.babelrc${extension}`),
  ...['.json', '.js', '.cjs', '.mjs', '.cts', '.ts', '.mts'].map((extension) => `babel.config${extension}`),
];

const METRO_PRESET =
  /@react-native\/babel-preset|metro-react-native-babel-preset|^(babel-preset-)?(expo|react-native)$/;
const REACT_APP_PRESET = /^(babel-preset-)?react-app$/;
const ENV_PRESET = /^@babel\/(preset-)?env$/;
const TYPESCRIPT_PRESET = /^@babel\/(preset-)?typescript$|^next\/babel$/;
const TYPESCRIPT_PLUGIN = /^@babel\/(plugin-)?transform-typescript$/;
const FLOW_PRESET = /^(@babel\/)?(preset-)?flow$/;
const FLOW_PLUGIN = /transform-flow-strip-types$/;
const FIELDS_PLUGIN = /(proposal|transform)-class-properties$/;

/** The config of the package in `folder`, for each environment but that of tests. */
export function babelConfigsIn(disk: Disk, folder: string, manifest: Manifest | undefined): BabelConfig[] | undefined {
  const hasTargets = (): boolean => !!manifest?.browserslist || disk.kindOf(join(folder, '.browserslistrc')) === 'file';
  for (const path of FILE_NAMES.map((name) => join(folder, name))) {
    const text = textIfAny(disk, path);
    if (text !== undefined) return readConfig(new ConfigCode(path, text), hasTargets());
  }
  // Expo's apps need no config.
  const config = manifest?.babel ?? (rangeOf(manifest, 'expo') && rangeOf(manifest, 'react-native') && 'expo');
  return config
    ? readConfig(new ConfigCode(join(folder, 'package.json'), JSON.stringify(config)), hasTargets())
    : undefined;
}

/** A config may be a program, and is never run. It is judged by the names and the options that it mentions. */
function readConfig(code: ConfigCode, hasTargets: boolean): BabelConfig[] {
  const parts = code.nodes.filter((node) => ts.isStringLiteralLike(node) || ts.isPropertyAssignment(node));
  const byEnvironment = new Map<string | undefined, ts.Node[]>([
    ['development', []],
    ['production', []],
  ]);
  for (const node of parts) {
    const name = environmentOf(node);
    if (!byEnvironment.get(name)?.push(node)) byEnvironment.set(name, [node]);
  }
  const common = byEnvironment.get(undefined) ?? [];
  const builds = [...byEnvironment].filter(([name]) => name !== undefined && !/^test/.test(name));
  return builds.map(([, own]) => configOf([...common, ...own], hasTargets));
}

/** The `test` of `env: { test: { … } }`, of `isTest && …` and of `if (api.env('test')) …`. */
function environmentOf(start: ts.Node): string | undefined {
  for (let node = start, { parent } = node; parent; node = parent, { parent } = node) {
    const owner = ts.isPropertyAssignment(node) && parent.parent;
    if (owner && ts.isPropertyAssignment(owner) && keyOf(owner) === 'env') return keyOf(node as ts.PropertyAssignment);
    const [test, whenTrue, whenFalse] = branchesOf(parent);
    const text = test && node !== test ? test.getText() : '';
    if (/\btest\b|Test/.test(text) && !text.includes('||') && node === (text.includes('!') ? whenFalse : whenTrue))
      return 'test';
  }
  return undefined;
}

function branchesOf(node: ts.Node): [test?: ts.Node, whenTrue?: ts.Node, whenFalse?: ts.Node] {
  if (ts.isIfStatement(node)) return [node.expression, node.thenStatement, node.elseStatement];
  if (ts.isConditionalExpression(node)) return [node.condition, node.whenTrue, node.whenFalse];
  if (!ts.isBinaryExpression(node)) return [];
  return node.operatorToken.kind === ts.SyntaxKind.AmpersandAmpersandToken ? [node.left, node.right] : [];
}

function configOf(nodes: ts.Node[], hasTargets: boolean): BabelConfig {
  const strings = nodes.filter(ts.isStringLiteralLike).map(({ text }) => text);
  const properties = nodes.filter(ts.isPropertyAssignment);
  const indexOf = (...names: RegExp[]): number => strings.findIndex((text) => names.some((name) => name.test(text)));
  const mentions = (...names: RegExp[]): boolean => indexOf(...names) >= 0;
  const isOn = (key: string): boolean =>
    properties.some((it) => keyOf(it) === key && it.initializer.kind === ts.SyntaxKind.TrueKeyword);
  const isMetro = mentions(METRO_PRESET);
  const isReactApp = mentions(REACT_APP_PRESET);
  const compilesFieldsFirst = FIELDS_PLUGIN.test(strings[indexOf(FIELDS_PLUGIN, TYPESCRIPT_PLUGIN, FLOW_PLUGIN)] ?? '');
  const isEnvFirst =
    mentions(TYPESCRIPT_PRESET) && !mentions(TYPESCRIPT_PLUGIN) && indexOf(ENV_PRESET) > indexOf(TYPESCRIPT_PRESET);
  const isForSome = hasTargets || properties.some((it) => keyOf(it) === 'targets');
  return {
    stripsTypeScript: isMetro || isReactApp || mentions(TYPESCRIPT_PRESET, TYPESCRIPT_PLUGIN),
    stripsFlow: isMetro || isReactApp || mentions(FLOW_PRESET, FLOW_PLUGIN),
    isMetro,
    isReactApp,
    allowsDeclareFields: isOn('allowDeclareFields'),
    compilesFieldsFirst,
    // Any Node that runs today has class fields.
    envFirst: !isEnvFirst || strings.includes('current') ? 'no' : isForSome ? 'for-some' : 'for-all',
    assignsFields: isOn('loose') || isOn('setPublicClassFields') || isReactApp || (isMetro && !compilesFieldsFirst),
  };
}
