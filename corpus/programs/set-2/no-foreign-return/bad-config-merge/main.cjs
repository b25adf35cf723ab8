const assert = require('node:assert');
const BuildConfig = require('./config.cjs');

const config = new BuildConfig({ mode: 'production' });
assert.strictEqual(config.outDir, 'dist');
assert.throws(() => config.shouldMinify(), TypeError);
