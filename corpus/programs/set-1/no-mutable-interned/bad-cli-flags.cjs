const assert = require('node:assert');

const defaults = { outDir: 'dist', minify: false, target: 'es2020' };

function getDefaults() {
  return defaults; // the bug
}

function parseFlags(argv) {
  const flags = getDefaults();
  for (const arg of argv) {
    const [key, value = true] = arg.replace(/^--/, '').split('=');
    if (key in flags) flags[key] = value; // the bug
  }
  return flags;
}

function changedFlags(flags) {
  return Object.keys(flags).filter((key) => flags[key] !== defaults[key]);
}

const flags = parseFlags(['--minify', '--outDir=build']);
assert.deepStrictEqual(changedFlags(flags), []);
assert.strictEqual(parseFlags([]).outDir, 'build');
