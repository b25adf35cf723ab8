import assert from 'node:assert';

class Duration {
  static readonly ZERO = new Duration(0);

  constructor(readonly minutes: number) {}

  add(other: Duration): Duration {
    return new Duration(this.minutes + other.minutes);
  }
}

class Timesheet {
  worked = Duration.ZERO;

  log(minutes: number): void {
    this.worked = this.worked.add(new Duration(minutes));
  }
}

const sheet = new Timesheet();
sheet.log(45);
sheet.log(30);
assert.strictEqual(sheet.worked.minutes, 75);
assert.strictEqual(new Timesheet().worked.minutes, 0);
