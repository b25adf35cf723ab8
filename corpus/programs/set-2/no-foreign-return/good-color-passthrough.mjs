import assert from 'node:assert';

class Color {
  constructor(r, g, b) {
    if (r instanceof Color) return r;
    if (typeof r === 'string') return Color.fromHex(r);
    Object.assign(this, { r, g, b });
  }

  static fromHex(hex) {
    const n = parseInt(hex.slice(1), 16);
    return new Color(n >> 16, (n >> 8) & 255, n & 255);
  }

  css() {
    return `rgb(${this.r} ${this.g} ${this.b})`;
  }
}

const accent = new Color('#ff8000');
assert.ok(accent instanceof Color);
assert.equal(new Color(accent).css(), 'rgb(255 128 0)');
