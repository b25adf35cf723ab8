import { join } from 'node:path';
import type { Disk } from './disk.js';
import { type Manifest, rangeOf, textIfAny } from './manifests.js';
import * as ts from './typescript.js';

/** What a Babel config says about class fields. */
export interface BabelConfig {
  stripsTypeScript: boolean;
  stripsFlow: boolean;
  /** React Native's bundler, which compiles every file with Babel 7. */
  isMetro: boolean;
  allowsDeclareFields: boolean;
  /** Plugins run before presets, so one for class fields meets them before a preset can drop any. */
  compilesFieldsFirst: boolean;
  assignsFields: boolean;
}

const FILE_NAMES = [
  ...['', '.json', '.js', '.cjs', '.mjs'].map((extension) => `.babelrc${extension}`),
  ...['.json', '.js', '.cjs', '.mjs', '.cts', '.ts', '.mts'].map((extension) => `babel.config${extension}`),
];

const METRO_PRESET =
  /@react-native\/babel-preset|metro-react-native-babel-preset|^(babel-preset-)?(expo|react-native)$/;
const TYPESCRIPT_PRESET = /^@babel\/(preset-)?typescript$/;
const TYPESCRIPT_PLUGIN = /^@babel\/(plugin-)?transform-typescript$/;
const FLOW_PRESET = /^(@babel\/)?(preset-)?flow$/;
const FLOW_PLUGIN = /transform-flow-strip-types$/;
const FIELDS_PLUGIN = /(proposal|transform)-class-properties$/;

/** The config of the package in `folder`. */
export function babelConfigIn(disk: Disk, folder: string, manifest: Manifest | undefined): BabelConfig | undefined {
  for (const name of FILE_NAMES) {
    const text = textIfAny(disk, join(folder, name));
    if (text !== undefined) return readConfig(/^\.babelrc$|\.json$/.test(name) ? `(${text}\n)` : text);
  }
  if (manifest?.babel) return readConfig(`(${JSON.stringify(manifest.babel)})`);
  // Expo's apps need no config.
  return rangeOf(manifest, 'expo') && rangeOf(manifest, 'react-native') ? readConfig('"babel-preset-expo"') : undefined;
}

/** A config may be a program, and is never run. It is judged by the names and the options that it mentions. */
function readConfig(code: string): BabelConfig {
  const { strings, enabled } = mentionsIn(code);
  const mentions = (...names: RegExp[]): boolean => strings.some((text) => names.some((name) => name.test(text)));
  const isMetro = mentions(METRO_PRESET);
  const firstPlugin = strings.find((text) =>
    [FIELDS_PLUGIN, TYPESCRIPT_PLUGIN, FLOW_PLUGIN].some((it) => it.test(text)),
  );
  const compilesFieldsFirst = FIELDS_PLUGIN.test(firstPlugin ?? '');
  const isLoose = enabled.has('loose') || enabled.has('setPublicClassFields');
  return {
    stripsTypeScript: isMetro || mentions(TYPESCRIPT_PRESET, TYPESCRIPT_PLUGIN),
    stripsFlow: isMetro || mentions(FLOW_PRESET, FLOW_PLUGIN),
    isMetro,
    allowsDeclareFields: enabled.has('allowDeclareFields'),
    compilesFieldsFirst,
    assignsFields: isLoose || (isMetro && !compilesFieldsFirst),
  };
}

/** The strings in order, and the properties that are set to `true`. */
function mentionsIn(code: string): { strings: string[]; enabled: Set<string> } {
  const strings: string[] = [];
  const enabled = new Set<string>();
  const scanner = ts.createScanner(ts.ScriptTarget.Latest, true, ts.LanguageVariant.Standard, code);
  let [word, key] = ['', ''];
  for (let kind; (kind = scanner.scan()) !== ts.SyntaxKind.EndOfFileToken;) {
    const isString = kind === ts.SyntaxKind.StringLiteral || kind === ts.SyntaxKind.NoSubstitutionTemplateLiteral;
    if (isString) strings.push(scanner.getTokenValue());
    if (kind === ts.SyntaxKind.TrueKeyword) enabled.add(key);
    // What follows `${…}` is the template's text, and its closing backtick must not open another.
    if (kind === ts.SyntaxKind.TemplateHead)
      scanner.resetTokenState(code.indexOf('`', scanner.getTokenEnd()) + 1 || code.length);
    key = kind === ts.SyntaxKind.ColonToken ? word : '';
    word = isString || kind === ts.SyntaxKind.Identifier ? scanner.getTokenValue() : '';
  }
  return { strings, enabled };
}
