import assert from 'node:assert';
import { Bullet } from './bullet.mjs';

const first = new Bullet(0, 5);
first.destroy();
const second = new Bullet(10, 2);
assert.strictEqual(second, first);
assert.ok(second instanceof Bullet);
assert.strictEqual(second.step(), 12);
