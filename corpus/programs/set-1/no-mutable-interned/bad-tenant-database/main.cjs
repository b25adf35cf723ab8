const assert = require('node:assert');
const { connectionString } = require('./db.cjs');

assert.strictEqual(connectionString(), 'postgres://db.example.com/shared');
connectionString('42');
assert.strictEqual(connectionString(), 'postgres://db.example.com/tenant_42');
