export class Bounds {
  constructor(public min: number, public max: number) {}

  static get EMPTY(): Bounds {
    return new Bounds(Infinity, -Infinity);
  }

  include(value: number): void {
    this.min = Math.min(this.min, value);
    this.max = Math.max(this.max, value);
  }
}
