import { Pool } from './pool.mjs';

const pool = new Pool();

export class Bullet {
  constructor(x, speed) {
    const bullet = pool.take() ?? this;
    bullet.x = x;
    bullet.speed = speed;
    return bullet;
  }

  step() {
    return (this.x += this.speed);
  }

  destroy() {
    pool.release(this);
  }
}
