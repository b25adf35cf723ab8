import assert from 'node:assert';

function parseDay(text: string): any {
  const [year, month, day] = text.split('-').map(Number);
  return new Date(Date.UTC(year, month - 1, day));
}

class DueDate extends Date {
  constructor(value: string | number) {
    super(value);
    if (typeof value === 'string') {
      return parseDay(value); // the bug
    }
  }

  isOverdue(now: number): boolean {
    return this.getTime() < now;
  }
}

assert.ok(new DueDate(0).isOverdue(1));
const due = new DueDate('2024-3-1');
assert.throws(() => due.isOverdue(Date.now()), TypeError);
