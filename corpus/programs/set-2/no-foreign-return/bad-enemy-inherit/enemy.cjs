var Entity = require('./entity.cjs');

function Enemy(x, y, damage) {
  var self = new Entity(x, y);
  self.damage = damage;
  return self; // the bug
}

Enemy.prototype = Object.create(Entity.prototype);
Enemy.prototype.constructor = Enemy;
Enemy.prototype.attack = function (target) {
  target.health -= this.damage;
};

module.exports = Enemy;
