import assert from 'node:assert';

function createShip(lives = 3) {
  return {
    x: 0,
    y: 0,
    shield: 100,
    lives,
    move(dx, dy) {
      this.x += dx;
      this.y += dy;
    },
    hit(damage) {
      let me = this;
      me.shield -= damage;
      if (me.shield <= 0 && me.lives > 1) {
        me = createShip(me.lives - 1); // the bug
        me.invulnerable = true;
      }
    },
  };
}

const ship = createShip();
ship.move(30, 12);
ship.hit(120);
assert.deepStrictEqual([ship.x, ship.shield, ship.lives], [30, -20, 3]);
