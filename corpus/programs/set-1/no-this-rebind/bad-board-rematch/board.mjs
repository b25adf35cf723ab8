export class Board {
  cells = Array(9).fill(null);
  turn = 'X';

  play(index) {
    if (this.cells[index]) return false;
    this.cells[index] = this.turn;
    this.turn = this.turn === 'X' ? 'O' : 'X';
    return true;
  }

  attach(controls) {
    let self = this;
    controls.on('cell', (index) => self.play(index));
    controls.on('rematch', () => {
      self = new Board(); // the bug
    });
  }
}
