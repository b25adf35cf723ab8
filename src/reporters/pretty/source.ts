import type { Disk } from '../../project/disk.js';
import { readText } from '../../project/text.js';

/** The line breaks that the parser counts. */
export const lineBreak = /\r\n|[\r\n\u2028\u2029]/g;

/** A text whose lines are found only as far as they are asked for. */
export class Source {
  private readonly lineStarts = [0];
  private readonly nextBreak = new RegExp(lineBreak);
  private scannedAll = false;

  constructor(readonly text: string) {}

  /** Nothing if the file can no longer be read. The finding is then shown without its code. */
  static read(filePath: string, disk?: Disk): Source | undefined {
    try {
      return new Source(disk ? disk.readText(filePath) : readText(filePath));
    } catch {
      return undefined;
    }
  }

  /** Lines count from 1. */
  line(number: number): string {
    const line = this.text.slice(this.startOf(number), this.startOf(number + 1));
    const ending = line.slice(-2).match(lineBreak)?.[0] ?? '';
    return line.slice(0, line.length - ending.length);
  }

  startOf(line: number): number {
    while (this.lineStarts.length < line && !this.scannedAll) this.scanLine();
    return this.lineStarts[line - 1] ?? this.text.length;
  }

  lineAt(offset: number): number {
    while (this.lineStarts.at(-1)! <= offset && !this.scannedAll) this.scanLine();
    return this.lineStarts.findLastIndex((start) => start <= offset) + 1;
  }

  private scanLine(): void {
    if (this.nextBreak.test(this.text)) this.lineStarts.push(this.nextBreak.lastIndex);
    else this.scannedAll = true;
  }
}
