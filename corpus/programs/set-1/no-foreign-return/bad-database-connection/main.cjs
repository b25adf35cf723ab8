const assert = require('node:assert');
const Database = require('./database.cjs');

const db = new Database({ database: 'shop' });
assert.strictEqual(db.select('products').length, 1);
assert.throws(() => db.findById('products', 1), TypeError);
