export function render(board) {
  return board.cells.map((cell) => cell ?? '.').join('');
}
