import { ORIGIN, Point } from './point';

export class Shape {
  constructor(
    readonly kind: 'box' | 'circle',
    public position: Point = ORIGIN, // the bug
  ) {}

  drag(dx: number, dy: number): void {
    this.position.x += dx; // the bug
    this.position.y += dy; // the bug
  }
}
