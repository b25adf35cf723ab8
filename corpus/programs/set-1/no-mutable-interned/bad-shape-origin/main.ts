import assert from 'node:assert';
import { Shape } from './shape';

const box = new Shape('box');
const circle = new Shape('circle');
box.drag(30, 40);
assert.strictEqual(circle.position.x, 30);
assert.strictEqual(box.position.distanceTo(circle.position), 0);
