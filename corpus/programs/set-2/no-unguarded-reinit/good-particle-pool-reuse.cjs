var assert = require('node:assert');

function Particle() {}

Particle.prototype.init = function (x, y) {
  this.x = x;
  this.y = y;
  this.age = 0;
  this.trail = [];
  return this;
};

Particle.free = [];

Particle.get = function (x, y) {
  var particle = Particle.free.pop() || new Particle();
  return particle.init(x, y);
};

var spark = Particle.get(1, 1);
spark.age = 30;
Particle.free.push(spark);
var next = Particle.get(8, 3);
assert.strictEqual(next, spark);
assert.deepStrictEqual([next.x, next.y, next.age], [8, 3, 0]);
