import { readText } from '../../project/text.js';

/** The line breaks that the parser counts. */
export const lineBreak = /\r\n|[\r\n\u2028\u2029]/g;

export class Source {
  private readonly lineStarts = [0];
  private readonly lineEnds: number[] = [];

  constructor(readonly text: string) {
    for (const { index, 0: found } of text.matchAll(lineBreak)) {
      this.lineEnds.push(index);
      this.lineStarts.push(index + found.length);
    }
  }

  /** Nothing if the file can no longer be read. The finding is then shown without its code. */
  static read(filePath: string): Source | undefined {
    try {
      return new Source(readText(filePath));
    } catch {
      return undefined;
    }
  }

  /** Lines count from 1. */
  line(number: number): string {
    return this.text.slice(this.startOf(number), this.lineEnds[number - 1]);
  }

  startOf(line: number): number {
    return this.lineStarts[line - 1] ?? this.text.length;
  }

  lineAt(offset: number): number {
    return this.lineStarts.findLastIndex((start) => start <= offset) + 1;
  }
}
