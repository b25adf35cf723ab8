import assert from 'node:assert';
import { Sprite } from './sprite.mjs';

const scene = [new Sprite('hero', 4)];
const tick = () => scene.forEach((sprite) => sprite.update());
assert.throws(tick, TypeError);
