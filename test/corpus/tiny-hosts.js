import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { declarationsIn } from '../../corpus/plants/hosts/declarations.js';
import { hostOf } from '../../corpus/plants/hosts/host.js';
import { parse } from '../../corpus/plants/hosts/syntax.js';

/** The last class in the text, as a host. */
export function hostIn(text, fileName = 'point.js') {
  return hostOf(declarationsIn(parse(join(tmpdir(), fileName), text)).at(-1));
}

export const tinyHosts = {
  'root class': hostIn(`class Point {
    #secret = 1;
    constructor(x = 0, y = 0) { this.x = x; this.y = y; this.tags = []; }
    read() { return this.#secret; }
  }`),
  subclass: hostIn(`class Shape {
    constructor() { this.tags = []; this.read(); }
    read() {}
  }
  class Point extends Shape {
    constructor(x = 0, y = 0) { super(); this.x = x; this.y = y }
  }`),
  'class with no constructor': hostIn('class Point { read() {} }'),
  'function constructor': hostIn(`function Point(x = 0, y = 0) { this.x = x; this.y = y; this.tags = []; }
  Point.prototype.read = function () {};`),
  'TypeScript class': hostIn(
    `class Point {
      tags: string[];
      constructor(public x: number = 0, public y: number = 0) { this.tags = []; }
      read(): void {}
    }`,
    'point.ts',
  ),
};
