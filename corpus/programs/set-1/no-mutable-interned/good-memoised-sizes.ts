import assert from 'node:assert';

const cache = new Map<number, number[]>();

function thumbnailWidths(original: number): number[] {
  let widths = cache.get(original);
  if (!widths) {
    widths = [];
    for (let w = 160; w < original; w *= 2) widths.push(w);
    cache.set(original, widths);
  }
  return [...widths];
}

function srcset(name: string, original: number): string {
  const widths = thumbnailWidths(original);
  widths.push(original);
  return widths.reverse().map((w) => `${name}-${w}.jpg ${w}w`).join(', ');
}

assert.strictEqual(srcset('a', 300), 'a-300.jpg 300w, a-160.jpg 160w');
assert.strictEqual(srcset('b', 300), 'b-300.jpg 300w, b-160.jpg 160w');
