export class Point {
  constructor(public x: number, public y: number) {}

  distanceTo(other: Point): number {
    return Math.hypot(this.x - other.x, this.y - other.y);
  }
}

export const ORIGIN = new Point(0, 0);
