// What each row expects is what TypeScript 4.9, 5.9 and 6, Babel 7 and 8, and React Native 0.81's preset emit.
import { expect, test } from 'vitest';
import { project } from '../cli/project.js';
import { open, options } from './open.js';

const needs = (devDependencies, rest) => ({ 'package.json': { devDependencies, ...rest } });
const babel = (config) => ({ 'babel.config.js': `module.exports = ${JSON.stringify(config)};` });
const tsconfig = (compilerOptions = {}) => ({ 'tsconfig.json': options(compilerOptions) });
const installed = (name, version) => ({ [`node_modules/${name}/package.json`]: { version } });
const modern = tsconfig({ target: 'ESNext' });
const typescriptPreset = babel({ presets: ['@babel/preset-typescript'] });
const reactNative = babel({ presets: ['module:@react-native/babel-preset'] });

function semantics(files, name, code) {
  const { session, tree } = open(project({ 'package.json': {}, ...files, [`src/${name}`]: code }), `src/${name}`);
  const field = Object.assign(tree.statements[0].members[0], { parent: tree });
  return [
    session.createsField(field) ? 'creates' : 'drops',
    session.definesFields(tree) ? 'defines' : 'assigns',
    ...(session.acceptsDeclare(tree) ? ['declare'] : []),
  ].join(' ');
}

test.each([
  [{ ...tsconfig(), ...needs({ typescript: '^5.4.0' }) }, 'drops assigns declare'],
  [{ ...tsconfig(), ...installed('typescript', '4.9.5') }, 'drops assigns declare'],
  [{ ...tsconfig(), ...needs({ typescript: '>=4' }), ...installed('typescript', '6.0.2') }, 'creates defines declare'],
  [
    { ...needs({ typescript: 'catalog:' }), 'pnpm-workspace.yaml': 'catalog:\n  typescript: ~5.9.2\n' },
    'drops assigns declare',
  ],
  [{ ...needs({ typescript: '5' }), 'src/package.json': { name: 'member' } }, 'drops assigns declare'],
  [{ ...tsconfig({ module: 'node16' }), ...needs({ typescript: '5' }) }, 'creates defines declare'],
  [{ ...tsconfig({ module: 'nodenext' }), ...needs({ typescript: '5' }) }, 'creates defines declare'],
  [{ ...tsconfig({ module: 'preserve' }), ...needs({ typescript: '5' }) }, 'drops assigns declare'],
  [{ ...modern, ...needs({ typescript: '5' }) }, 'creates defines declare'],
  [needs({}, { types: 'types/index.d.ts' }), 'drops assigns declare'],
  [needs({}, { types: 'src/index.ts' }), 'creates defines declare'],
  [{ ...tsconfig(), ...needs({}, { types: 'types/index.d.ts' }) }, 'creates defines declare'],
  [{ ...modern, ...typescriptPreset }, 'drops defines'],
  [{ ...modern, '.babelrc': '{ // c\n presets: ["@babel/typescript"] }' }, 'drops defines'],
  [{ ...modern, 'package.json': { babel: { plugins: ['@babel/plugin-transform-typescript'] } } }, 'drops defines'],
  [
    { ...modern, 'babel.config.mjs': 'const a = `${b}/c`; export default { presets: ["@babel/typescript"] }' },
    'drops defines',
  ],
  [{ ...modern, 'babel.config.js': '// "@babel/preset-typescript"' }, 'creates defines declare'],
  [{ ...modern, ...reactNative, ...needs({}, { scripts: { check: 'tsc' } }) }, 'drops assigns'],
  [{ ...modern, ...needs({ expo: '54', 'react-native': '0.81.0' }) }, 'drops assigns'],
  [
    { ...tsconfig({ target: 'ES5' }), ...babel({ presets: [['@babel/typescript', { allowDeclareFields: true }]] }) },
    'creates defines declare',
  ],
  [{ ...modern, ...typescriptPreset, ...needs({ '@babel/core': '^8.0.0' }) }, 'creates defines declare'],
  [babel({ plugins: ['@babel/plugin-transform-class-properties'], presets: ['@babel/typescript'] }), 'creates defines'],
  [babel({ plugins: ['@babel/transform-typescript', '@babel/transform-class-properties'] }), 'drops defines'],
  [
    { ...modern, ...typescriptPreset, ...needs({}, { scripts: { build: 'tsc', test: 'jest' } }) },
    'creates defines declare',
  ],
  [{ ...modern, ...typescriptPreset, ...needs({}, { scripts: { build: 'vite build' } }) }, 'creates defines declare'],
  [
    { ...modern, ...typescriptPreset, ...needs({}, { scripts: { build: 'tsc --noEmit && webpack' } }) },
    'drops defines',
  ],
  [
    { ...modern, ...typescriptPreset, ...needs({}, { scripts: { build: 'babel src', types: 'tsc' } }) },
    'drops defines',
  ],
  [{ ...modern, 'package.json': '{ broken', '.babelrc': Buffer.alloc(64) }, 'creates defines declare'],
])('TypeScript under %j: %s', (files, expected) => {
  expect(semantics(files, 'a.ts', 'class A { total!: number; }')).toBe(expected);
});

test('Babel 7 keeps a decorated field', () => {
  expect(semantics(typescriptPreset, 'a.ts', 'class A { @input total!: number; }')).toBe('creates defines');
});

test.each([
  ['class A { props; }', {}, 'creates defines'],
  ['class A { props; }', typescriptPreset, 'creates defines'],
  ['class A { props; }', reactNative, 'drops assigns'],
  ['class A { props: Props; }', {}, 'drops defines'],
  ['// @flow\nclass A { +props: ?{| a: 1 |}; }', {}, 'drops defines'],
  [
    'class A { props: Props; }',
    babel({ presets: [['@babel/preset-flow', { allowDeclareFields: true }]] }),
    'creates defines declare',
  ],
  ['// @flow\nclass A { props: Props; }', needs({ 'flow-remove-types': '2' }), 'creates defines declare'],
])('JavaScript %j under %j: %s', (code, files, expected) => {
  expect(semantics(files, 'a.js', code)).toBe(expected);
});

test.each([
  [needs({ vue: '^2.7.16' }), 2],
  [{ ...needs({ vue: '2' }), 'src/package.json': { dependencies: { vue: '~3.5.0' } } }, 3],
  [{ ...needs({ vue: '*' }), ...installed('vue', '3.5.1') }, 3],
  [needs({ vue: '2 || 3' }), undefined],
])("a package's major version under %j is %s", (files, expected) => {
  const { session, tree } = open(project({ ...files, 'src/a.js': '' }), 'src/a.js');
  expect(session.majorVersionOf(tree, 'vue')).toBe(expected);
});
