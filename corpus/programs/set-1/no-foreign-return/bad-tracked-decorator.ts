import assert from 'node:assert';

const created: string[] = [];

function Tracked(target: any): any {
  const wrapped: any = function (...args: any[]) {
    created.push(target.name);
    return new target(...args); // the bug
  };
  wrapped.prototype = target.prototype;
  return wrapped;
}

@Tracked
class ReportService {
  constructor(protected rows: string[][]) {}

  count(): number {
    return this.rows.length;
  }
}

class CsvReportService extends ReportService {
  toCsv(): string {
    return this.rows.map((row) => row.join(',')).join('\n');
  }
}

const report = new CsvReportService([['widgets', '4']]);
assert.strictEqual(report.count(), 1);
assert.throws(() => report.toCsv(), TypeError);
