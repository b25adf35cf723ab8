// Runs ESLint with typescript-eslint's parser and four core rules, and with `--plugin` ctor-lint's default ones too.
// Prints the seconds spent in the plugin, by ESLint's own timers: the difference of two runs is mostly noise.
import { readFileSync } from 'node:fs';
import { ESLint } from 'eslint';
import tseslint from 'typescript-eslint';

const [fileList, flag] = process.argv.slice(2);
/** @type {import('eslint').Linter.Config[]} */
const configs = [
  {
    files: ['**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}'],
    languageOptions: { parser: tseslint.parser },
    rules: {
      'constructor-super': 'error',
      'no-constructor-return': 'error',
      'no-this-before-super': 'error',
      'no-class-assign': 'error',
    },
  },
];

const loadStart = performance.now();
if (flag === '--plugin') configs.push((await import('ctor-lint/eslint')).default.configs.recommended);
let milliseconds = performance.now() - loadStart;

const eslint = new ESLint({ overrideConfigFile: true, overrideConfig: configs, stats: true, allowInlineConfig: false });
for (const { stats } of await eslint.lintFiles(JSON.parse(readFileSync(fileList, 'utf8')))) {
  for (const [ruleId, { total }] of (stats?.times.passes ?? []).flatMap((pass) => Object.entries(pass.rules ?? {}))) {
    if (ruleId.startsWith('ctor-lint/')) milliseconds += total;
  }
}
console.log(milliseconds / 1000);
