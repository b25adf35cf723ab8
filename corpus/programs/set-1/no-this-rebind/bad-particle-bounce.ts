import assert from 'node:assert';

class Vector {
  constructor(public x: number, public y: number) {}

  get length(): number {
    return Math.hypot(this.x, this.y);
  }

  scaled(factor: number): Vector {
    return new Vector(this.x * factor, this.y * factor);
  }

  limit(max: number): void {
    let v: Vector = this;
    if (v.length > max) {
      v = v.scaled(max / v.length); // the bug
    }
  }
}

const particle = { velocity: new Vector(30, 40) };
particle.velocity.y *= -1;
particle.velocity.limit(10);
assert.strictEqual(particle.velocity.length, 50);
