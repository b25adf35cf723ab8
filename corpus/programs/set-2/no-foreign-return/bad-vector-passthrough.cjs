var assert = require('node:assert');

function Vector(x, y) {
  if (typeof x === 'object') {
    return x; // the bug
  }
  this.x = x || 0;
  this.y = y || 0;
}

Vector.prototype.length = function () {
  return Math.hypot(this.x, this.y);
};

assert.strictEqual(new Vector(3, 4).length(), 5);
var saved = JSON.parse('{"x":3,"y":4}');
var position = new Vector(saved);
assert.throws(function () { position.length(); }, TypeError);
