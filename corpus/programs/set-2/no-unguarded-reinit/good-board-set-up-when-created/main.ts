import assert from 'node:assert';
import { Matches } from './matches';

const matches = new Matches();
matches.boardFor('m1').mark(4, 'X');
assert.strictEqual(matches.boardFor('m1').cells[4], 'X');
matches.rematch('m1');
assert.strictEqual(matches.boardFor('m1').cells[4], null);
