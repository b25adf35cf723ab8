import assert from 'node:assert';

class Vec2 {
  static ZERO = new Vec2(0, 0);

  constructor(x, y) {
    this.x = x;
    this.y = y;
  }

  add(other) {
    this.x += other.x;
    this.y += other.y;
    return this;
  }
}

class Sprite {
  constructor(x, y) {
    this.position = new Vec2(x, y);
    this.velocity = Vec2.ZERO; // the bug
  }

  push(force) {
    this.velocity.add(force); // the bug
  }

  update() {
    this.position.add(this.velocity);
  }
}

const ball = new Sprite(0, 0);
const crate = new Sprite(10, 10);
ball.push(new Vec2(3, 0));
crate.update();
assert.strictEqual(crate.position.x, 13);
