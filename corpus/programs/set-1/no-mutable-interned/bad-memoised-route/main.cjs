const assert = require('node:assert');
const { Courier } = require('./courier.cjs');

const van = new Courier('depot');
van.dispatch('harbour');
van.tick();

const bike = new Courier('depot');
bike.dispatch('harbour');
bike.tick();
assert.strictEqual(bike.location, 'school');
