import assert from 'node:assert';

class Money {
  readonly cents: number;
  readonly currency: string;

  constructor(amount: number, currency = 'USD') {
    this.cents = Math.round(amount * 100);
    this.currency = currency;
    return Object.freeze({ ...this }); // the bug
  }

  plus(other: Money): Money {
    if (other.currency !== this.currency) throw new RangeError('Currency mismatch');
    return new Money((this.cents + other.cents) / 100, this.currency);
  }
}

const fee = new Money(2.5);
assert.strictEqual(fee.cents, 250);
assert.throws(() => fee.plus(new Money(1)), TypeError);
