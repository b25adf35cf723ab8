import assert from 'node:assert';

class Money {
  static readonly ZERO = new Money(0);

  constructor(public cents: number) {}

  add(other: Money): this {
    this.cents += other.cents;
    return this;
  }

  toString(): string {
    return `$${(this.cents / 100).toFixed(2)}`;
  }
}

function subtotal(prices: Money[]): Money {
  const sum = Money.ZERO; // the bug
  for (const price of prices) {
    sum.add(price); // the bug
  }
  return sum;
}

assert.strictEqual(String(subtotal([new Money(450), new Money(300)])), '$7.50');
assert.strictEqual(String(subtotal([])), '$7.50');
