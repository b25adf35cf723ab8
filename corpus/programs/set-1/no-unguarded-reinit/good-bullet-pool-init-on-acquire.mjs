import assert from 'node:assert';

class Bullet {
  init(x, speed) {
    this.x = x;
    this.speed = speed;
    this.hits = [];
  }
}

class BulletPool {
  free = [];

  acquire(x, speed) {
    let bullet = this.free.pop();
    if (!bullet) bullet = new Bullet();
    bullet.init(x, speed);
    return bullet;
  }

  release(bullet) {
    this.free.push(bullet);
  }
}

const pool = new BulletPool();
const first = pool.acquire(0, 5);
first.hits.push('crate');
pool.release(first);
const second = pool.acquire(10, 8);
assert.strictEqual(second, first);
assert.deepStrictEqual(second.hits, []);
