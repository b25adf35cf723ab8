const assert = require('node:assert');
const { TicketsController } = require('./tickets.cjs');

const tickets = new TicketsController();
assert.strictEqual(tickets.index().status, 200);
assert.throws(() => tickets.close(12), TypeError);
