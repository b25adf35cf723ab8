// What each row expects is what these emit: TypeScript 3.6 to 6, Babel 7 and 8, the presets of React Native 0.81 and
// Create React App 5, SWC 1.16, esbuild, Vite 4, 7 and 8, and Next 16.
import { expect, test } from 'vitest';
import { Disk } from '../../dist/src/project/disk.js';
import { Project } from '../../dist/src/project/project.js';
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
    ...(session.fieldsOf(tree).acceptsDeclare ? ['declare'] : []),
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

const runs = (scripts, devDependencies = { typescript: '^5.6.0' }) => needs(devDependencies, { scripts });
const old = tsconfig({ target: 'ES2020', noEmit: true });
const early = { ...modern, ...needs({ typescript: '^4.2.3' }) };
const [created, dropped] = ['creates defines declare', 'drops assigns declare'];

test.each([
  [{ ...modern, ...needs({ typescript: '~4.2.3' }) }, dropped],
  [{ ...modern, ...needs({ typescript: '3.6.x' }) }, 'drops assigns'],
  [{ ...early, 'package-lock.json': '{"packages": {"node_modules/typescript": {\n "version": "4.2.4"}}}' }, dropped],
  [{ ...early, 'package-lock.json': '{"dependencies": {"typescript": {\r\n "version": "4.9.5"}}}' }, created],
  [{ ...early, 'yarn.lock': 'typescript@^5:\n  version "5.9.3"\n\ntypescript@^4.2.3:\n  version "4.2.4"' }, dropped],
  [{ ...early, 'yarn.lock': '"typescript@npm:^4.2.3":\r\n  version: 4.2.4' }, dropped],
  [{ ...early, 'pnpm-lock.yaml': 'packages:\n  /typescript/4.2.4:\n  /not-typescript@4.9.5:' }, dropped],
  [{ ...early, 'bun.lock': '"typescript": ["typescript@4.2.4", ""]' }, dropped],
  [{ ...early, ...installed('typescript', '4.2.4') }, dropped],
  [early, 'either'],
  [{ ...tsconfig(), ...needs({ typescript: '>=5.0.0 <6' }) }, dropped],
  [{ ...tsconfig(), ...needs({ typescript: '4.1 - 5' }) }, dropped],
  [{ ...tsconfig(), ...needs({ typescript: '^5 || ^6' }) }, 'either'],
  [{ ...tsconfig(), ...needs({ typescript: 'latest' }) }, created],

  [{ ...modern, 'build.json': options({ target: 'ES2019' }), ...runs({ build: 'tsc -p build.json' }) }, dropped],
  [{ ...modern, 'b.json': options({ target: 'ES5' }, { include: ['b'] }), ...runs({ b: 'tsc -p b.json' }) }, created],
  [{ ...modern, ...runs({ build: 'tsc && tsc --target es2017 --outDir old' }) }, 'either'],
  [{ ...modern, ...runs({ build: 'tsc', 'test:old': 'tsc --target es2017' }) }, created],
  [{ ...old, ...runs({ start: 'node --watch src/a.ts' }) }, created],
  [{ ...old, ...runs({ start: 'node --import tsx src/a.ts' }) }, dropped],
  [{ ...old, ...runs({ seed: 'node scripts/seed.ts' }) }, dropped],
  [{ ...old, ...runs({ build: 'swc src -d dist', dev: 'ts-node src/a.ts' }) }, 'either'],
  [{ ...old, ...runs({ build: 'tsc && swc src -d dist' }) }, created],
  [
    { ...modern, ...runs({ build: 'swc src' }), '.swcrc': { jsc: { transform: { useDefineForClassFields: false } } } },
    dropped,
  ],
  [{ ...tsconfig(), ...runs({ dev: 'tsx watch src/a.ts' }) }, created],
  [{ ...tsconfig({ noEmit: true }), ...runs({ build: 'tsc && vite build' }, { typescript: '6' }) }, dropped],
  [runs({ build: 'vite build' }, { vite: '^7.0.0' }), dropped],
  [runs({ build: 'vite build' }, { vite: '^8.0.0' }), created],
  [{ ...old, ...runs({ build: 'next build' }, { next: '16.5.3' }) }, created],
  [{ ...modern, ...runs({ build: 'next build' }, { next: '^14' }) }, dropped],
  [{ ...old, ...runs({ dev: 'next dev --turbopack', build: 'next build' }, { next: '^15' }) }, 'either'],
  [{ ...old, ...runs({ build: 'react-scripts build' }) }, 'creates assigns'],
  [{ ...modern, ...typescriptPreset, ...runs({ build: 'webpack' }, { 'ts-loader': '9' }) }, created],

  [{ ...modern, ...babel({ env: { test: { presets: ['@babel/typescript'] } } }) }, created],
  [{ ...modern, 'babel.config.js': `exports.presets = api.env('test') ? ['@babel/typescript'] : [];` }, created],
  [{ ...modern, ...babel({ env: { production: { presets: ['@babel/typescript'] } } }) }, 'drops defines'],
  [babel({ presets: ['@babel/env', '@babel/typescript'] }), 'drops defines'],
  [babel({ presets: [['@babel/typescript', { allowDeclareFields: true }], '@babel/env'] }), 'creates defines'],
  [babel({ presets: ['@babel/typescript', ['@babel/env', { targets: { node: 'current' } }]] }), 'drops defines'],
  [babel({ presets: ['@babel/typescript', ['@babel/env', { targets: 'defaults' }]] }), 'either'],
])('the builds of %j: %s', (files, expected) => {
  const folder = project({ 'package.json': {}, ...files });
  const { toolchains, tsconfigs } = new Project(new Disk());
  const path = folder.path('src/a.ts');
  const { builds } = toolchains.forTypeScript(path, tsconfigs.configFor(path, new Set()));
  const verdicts = new Set(
    builds.map(({ createsBare, defines, acceptsDeclare }) =>
      [createsBare === 'all' ? 'creates' : 'drops', defines ? 'defines' : 'assigns', acceptsDeclare ? 'declare' : '']
        .join(' ')
        .trim(),
    ),
  );
  expect(verdicts.size > 1 ? 'either' : [...verdicts][0]).toBe(expected);
});

test('Babel 7 keeps a decorated field', () => {
  expect(semantics(typescriptPreset, 'a.ts', 'class A { @input total!: number; }')).toBe('creates defines');
});

test.each([
  ['class A { props; }', {}, 'creates defines'],
  ['class A { props; }', typescriptPreset, 'creates defines'],
  ['class A { props; }', reactNative, 'drops assigns'],
  ['class A { props; }', runs({ start: 'react-scripts start' }), 'drops assigns'],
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
