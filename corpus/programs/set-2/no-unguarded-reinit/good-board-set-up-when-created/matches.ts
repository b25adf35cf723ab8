import { Board } from './board';

export class Matches {
  private boards = new Map<string, Board>();

  boardFor(matchId: string): Board {
    const isNew = !this.boards.has(matchId);
    if (isNew) this.boards.set(matchId, new Board());
    const board = this.boards.get(matchId)!;
    if (isNew) board.setup(3);
    return board;
  }

  rematch(matchId: string): void {
    this.boardFor(matchId).setup(3);
  }
}
