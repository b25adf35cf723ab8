import assert from 'node:assert';

let built = 0;

function counted<T extends new (...args: any[]) => object>(Target: T): T {
  return new Proxy(Target, {
    construct(target, args, newTarget) {
      built += 1;
      return Reflect.construct(target, args, newTarget);
    },
  });
}

@counted
class Report {
  title(): string { return 'Report'; }
}

class SalesReport extends Report {
  heading(): string { return `Sales ${this.title()}`; }
}

const report = new SalesReport();
assert.ok(report instanceof SalesReport);
assert.equal(report.heading(), 'Sales Report');
assert.equal(built, 1);
