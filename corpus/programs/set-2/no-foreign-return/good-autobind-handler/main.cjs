const assert = require('node:assert');
const HealthHandler = require('./health.cjs');

const handler = new HealthHandler('1.4.0');
const { status } = handler;
assert.ok(handler instanceof HealthHandler);
assert.strictEqual(status().version, '1.4.0');
