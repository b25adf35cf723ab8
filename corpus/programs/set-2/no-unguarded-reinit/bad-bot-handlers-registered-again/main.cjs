const assert = require('node:assert');
const { handler } = require('./webhook.cjs');

assert.deepStrictEqual(handler({ text: '/ping' }), ['pong']);
assert.deepStrictEqual(handler({ text: '/ping' }), ['pong', 'pong']);
