const assert = require('node:assert');
const { compose } = require('./mailer.cjs');

compose('shipped', { id: 1001, email: 'first@example.com' });
const second = compose('shipped', { id: 1002, email: 'second@example.com' });
assert.strictEqual(second.subject, 'Order 1001 has shipped');
