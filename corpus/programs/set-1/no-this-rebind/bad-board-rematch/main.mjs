import assert from 'node:assert';
import { EventEmitter } from 'node:events';
import { Board } from './board.mjs';
import { render } from './view.mjs';

const controls = new EventEmitter();
const board = new Board();
board.attach(controls);
controls.emit('cell', 0);
controls.emit('rematch');
controls.emit('cell', 4);
assert.strictEqual(render(board), 'X........');
