const assert = require('node:assert');
const Cache = require('./cache.cjs');

const cache = new Cache('memory');
cache.set('visits', 3);
assert.strictEqual(cache.get('visits'), 3);
assert.throws(() => cache.remember('total', () => 42), TypeError);
