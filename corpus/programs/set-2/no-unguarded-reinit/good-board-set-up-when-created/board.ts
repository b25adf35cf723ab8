export class Board {
  cells: Array<string | null> = [];

  setup(size: number): void {
    this.cells = new Array(size * size).fill(null);
  }

  mark(index: number, symbol: string): void {
    this.cells[index] = symbol;
  }
}
