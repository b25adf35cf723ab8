const assert = require('node:assert');
const GreeterBot = require('./bot.cjs');
const Channel = require('./channel.cjs');

const general = new Channel();
const french = new Channel();
new GreeterBot(general, 'Welcome').start();
new GreeterBot(french, 'Bienvenue').start();
general.emit('join', 'user42');
assert.deepStrictEqual(general.log, []);
assert.deepStrictEqual(french.log, ['Bienvenue, user42!']);
