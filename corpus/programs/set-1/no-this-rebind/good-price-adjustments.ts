import assert from 'node:assert';

class Money {
  constructor(readonly cents: number) {}

  times(factor: number): Money {
    return new Money(Math.round(this.cents * factor));
  }

  adjusted(options: { discount?: number; tax?: number }): Money {
    let self: Money = this;
    if (options.discount) self = self.times(1 - options.discount);
    if (options.tax) self = self.times(1 + options.tax);
    return self;
  }
}

const price = new Money(1000);
assert.strictEqual(price.adjusted({ discount: 0.1, tax: 0.2 }).cents, 1080);
assert.strictEqual(price.cents, 1000);
