import assert from 'node:assert';

class Money {
  constructor(readonly cents: number, readonly currency: string) {
    if (!Number.isInteger(cents)) throw new RangeError('cents must be whole');
    return Object.freeze(this);
  }

  plus(other: Money): Money {
    return new Money(this.cents + other.cents, this.currency);
  }
}

const total = new Money(250, 'EUR').plus(new Money(100, 'EUR'));
assert.ok(total instanceof Money);
assert.ok(Object.isFrozen(total));
assert.equal(total.cents, 350);
