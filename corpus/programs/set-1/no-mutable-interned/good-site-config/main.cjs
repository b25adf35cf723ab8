const assert = require('node:assert');
const { loadConfig } = require('./load.cjs');

const docs = loadConfig({ outDir: 'docs', plugins: ['maths'] });
assert.deepStrictEqual(docs.markdown.plugins, ['anchors', 'maths']);
assert.deepStrictEqual(loadConfig({}).markdown.plugins, ['anchors']);
assert.strictEqual(loadConfig({}).outDir, 'public');
