import assert from 'node:assert';

class Colour {
  private static parsed = new Map<string, Colour>();
  alpha = 1;

  private constructor(public r: number, public g: number, public b: number) {}

  static fromHex(hex: string): Colour {
    let colour = Colour.parsed.get(hex);
    if (!colour) {
      const n = parseInt(hex.slice(1), 16);
      colour = new Colour(n >> 16, (n >> 8) & 255, n & 255);
      Colour.parsed.set(hex, colour);
    }
    return colour; // the bug
  }

  toCss(): string {
    return `rgba(${this.r}, ${this.g}, ${this.b}, ${this.alpha})`;
  }
}

function buttonStyle(hex: string, disabled: boolean): string {
  const background = Colour.fromHex(hex);
  if (disabled) background.alpha = 0.4; // the bug
  return `background: ${background.toCss()}`;
}

buttonStyle('#0066ff', true);
assert.strictEqual(buttonStyle('#0066ff', false), 'background: rgba(0, 102, 255, 0.4)');
