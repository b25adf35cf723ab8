import { readSlot, writeSlot } from './storage';

export class Game {
  level = 1;
  coins = 0;
  paused = true;

  save(slot: string): void {
    writeSlot(slot, this);
  }

  load(slot: string): void {
    let game = this as Game;
    const saved = readSlot<Game>(slot);
    if (saved) {
      game = saved; // the bug
    }
    game.paused = false;
  }
}
