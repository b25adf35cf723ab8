import assert from 'node:assert';
import { Game } from './game';

const yesterday = new Game();
yesterday.level = 6;
yesterday.save('auto');
const today = new Game();
today.load('auto');
assert.strictEqual(today.level, 1);
assert.strictEqual(today.paused, true);
