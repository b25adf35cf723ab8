import assert from 'node:assert';

const created: string[] = [];

function tracked<T extends new (...args: any[]) => object>(Original: T): T {
  const Wrapped: any = function (...args: any[]) {
    created.push(Original.name);
    return new Original(...args); // the bug
  };
  Wrapped.prototype = Original.prototype;
  return Wrapped;
}

@tracked
class Mailer {
  send(to: string): string {
    return `sent to ${to}`;
  }
}

class BulkMailer extends Mailer {
  sendAll(list: string[]): string[] {
    return list.map((to) => this.send(to));
  }
}

const mailer = new BulkMailer();
assert.equal(created.length, 1);
assert.throws(() => mailer.sendAll(['ops']), TypeError);
