import assert from 'node:assert';
import { Particle } from './particle.mjs';

const first = new Particle(1, 1);
first.release();
const second = new Particle(5, 6);
assert.strictEqual(second, first);
assert.ok(second instanceof Particle);
assert.equal(second.x, 5);
