const assert = require('node:assert');
const { getDispatcher } = require('./dispatcher.cjs');

getDispatcher();
const event = { actions: [] };
getDispatcher().emit('payment', event);
assert.deepStrictEqual(event.actions, ['send receipt']);
