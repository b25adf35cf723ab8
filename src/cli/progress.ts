const quietMilliseconds = 1000;
const redrawMilliseconds = 100;
const eraseLine = '\r\u001B[K';

/** A line on a terminal that counts the files, once a run has proved to be long. */
export class Progress {
  private nextDraw: number;
  private drawn = false;

  constructor(
    private readonly stream: { isTTY?: boolean; write(text: string): unknown },
    private readonly now: () => number = Date.now,
  ) {
    this.nextDraw = stream.isTTY && process.env.TERM !== 'dumb' ? now() + quietMilliseconds : Infinity;
  }

  update(done: number, total: number): void {
    if (done >= total) return this.clear();
    if (this.now() < this.nextDraw) return;
    this.nextDraw = this.now() + redrawMilliseconds;
    this.drawn = true;
    this.stream.write(`${eraseLine}Linting: ${done} of ${total} files`);
  }

  clear(): void {
    if (this.drawn) this.stream.write(eraseLine);
    this.drawn = false;
  }
}
