function Entity(x, y) {
  if (!(this instanceof Entity)) return new Entity(x, y);
  this.x = x;
  this.y = y;
}

Entity.prototype.move = function (dx, dy) {
  this.x += dx;
  this.y += dy;
};

module.exports = Entity;
