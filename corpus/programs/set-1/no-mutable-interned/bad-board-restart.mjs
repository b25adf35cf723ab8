import assert from 'node:assert';

const EMPTY_BOARD = [
  ['', '', ''],
  ['', '', ''],
  ['', '', ''],
];

class Game {
  constructor() {
    this.restart();
  }

  restart() {
    this.board = EMPTY_BOARD.slice(); // the bug
    this.turn = 'X';
  }

  play(row, col) {
    if (this.board[row][col]) return false;
    this.board[row][col] = this.turn; // the bug
    this.turn = this.turn === 'X' ? 'O' : 'X';
    return true;
  }
}

const game = new Game();
assert.strictEqual(game.play(1, 1), true);
game.restart();
assert.strictEqual(game.play(1, 1), false);
