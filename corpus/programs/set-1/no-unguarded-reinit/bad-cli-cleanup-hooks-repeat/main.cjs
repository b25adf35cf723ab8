const assert = require('node:assert');
const { build } = require('./build.cjs');

const before = process.listenerCount('exit');
build(['app', 'admin', 'worker']);
assert.strictEqual(process.listenerCount('exit') - before, 3);
