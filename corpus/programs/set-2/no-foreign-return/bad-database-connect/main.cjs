const assert = require('node:assert');
const Database = require('./database.cjs');

const db = new Database('orders');
assert.ok(!(db instanceof Database));
assert.throws(() => db.isConnected(), TypeError);
