import assert from 'node:assert';

const DAY = 24 * 60 * 60 * 1000;

class DateRange {
  constructor(from, to) {
    this.from = Date.parse(from);
    this.to = Date.parse(to);
    if (this.to < this.from) throw new RangeError('The range ends before it starts');
    return Object.freeze(this);
  }

  days() {
    return (this.to - this.from) / DAY;
  }
}

const stay = new DateRange('2024-03-01', '2024-03-05');
assert.ok(stay instanceof DateRange);
assert.ok(Object.isFrozen(stay));
assert.strictEqual(stay.days(), 4);
