var assert = require('node:assert');
var Enemy = require('./enemy.cjs');

var slime = new Enemy(0, 0, 2);
slime.move(1, 1);
assert.ok(!(slime instanceof Enemy));
assert.throws(function () { slime.attack({ health: 10 }); }, TypeError);
