var assert = require('node:assert');

function Vector(x, y) {
  if (!(this instanceof Vector)) {
    return new Vector(x, y);
  }
  this.x = x || 0;
  this.y = y || 0;
}

Vector.prototype.add = function (other) {
  return new Vector(this.x + other.x, this.y + other.y);
};

Vector.prototype.length = function () {
  return Math.hypot(this.x, this.y);
};

var position = new Vector(1, 1).add(Vector(2, 3));
assert.ok(position instanceof Vector);
assert.strictEqual(position.length(), 5);
