const assert = require('node:assert');
const EventEmitter = require('node:events');
const { join } = require('./docs.cjs');

const laptop = new EventEmitter();
const tablet = new EventEmitter();
const received = [];
tablet.on('remote', (change) => received.push(change));

join('notes', laptop);
join('notes', tablet);
laptop.emit('edit', 'add heading');
assert.deepStrictEqual(received, ['add heading']);
