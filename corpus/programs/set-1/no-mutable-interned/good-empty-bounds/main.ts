import assert from 'node:assert';
import { axisLabel } from './axis';

assert.strictEqual(axisLabel([-5, 90, 12]), '-5 to 90');
assert.strictEqual(axisLabel([2, 3]), '2 to 3');
