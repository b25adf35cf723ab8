import assert from 'node:assert';

class Vector {
  static UP = Object.freeze(new Vector(0, 1));

  constructor(x, y) {
    this.x = x;
    this.y = y;
  }

  clone() {
    return new Vector(this.x, this.y);
  }

  scale(factor) {
    this.x *= factor;
    this.y *= factor;
    return this;
  }
}

function emitSpark(speed, direction = Vector.UP) {
  return { age: 0, velocity: direction.clone().scale(speed) };
}

const spark = emitSpark(8);
spark.velocity.scale(0.5);
assert.strictEqual(spark.velocity.y, 4);
assert.strictEqual(emitSpark(2).velocity.y, 2);
