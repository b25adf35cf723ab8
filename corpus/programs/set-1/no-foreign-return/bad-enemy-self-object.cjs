var assert = require('node:assert');

var Enemy = function (x, y) {
  var self = {};
  self.x = x;
  self.y = y;
  self.hp = 30;
  self.move = function (dx, dy) {
    self.x += dx;
    self.y += dy;
  };
  return self; // the bug
};

function splashDamage(entities, amount) {
  entities.forEach(function (entity) {
    if (entity instanceof Enemy) entity.hp -= amount;
  });
}

var slime = new Enemy(2, 3);
slime.move(1, 0);
splashDamage([slime], 10);
assert.strictEqual(slime.hp, 30);
