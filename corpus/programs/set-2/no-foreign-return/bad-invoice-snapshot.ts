import assert from 'node:assert';

interface Line { sku: string; cents: number }

class Invoice {
  readonly id: string;
  readonly lines: Line[];

  constructor(id: string, lines: Line[]) {
    this.id = id;
    this.lines = lines;
    return Object.freeze({ ...this }); // the bug
  }

  total(): number {
    return this.lines.reduce((sum, line) => sum + line.cents, 0);
  }
}

const invoice = new Invoice('INV-7', [{ sku: 'mug', cents: 900 }]);
assert.equal(invoice.id, 'INV-7');
assert.throws(() => invoice.total(), TypeError);
