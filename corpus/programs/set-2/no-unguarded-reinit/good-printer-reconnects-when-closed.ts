import assert from 'node:assert';

class Printer {
  status: 'closed' | 'open' = 'closed';
  connections = 0;

  connect() {
    this.connections++;
    this.status = 'open';
  }

  close() {
    this.status = 'closed';
  }
}

let printer: Printer | null = null;

function getPrinter(): Printer {
  if (printer === null) printer = new Printer();
  if (printer.status !== 'open') printer.connect();
  return printer;
}

getPrinter();
assert.strictEqual(getPrinter().connections, 1);
getPrinter().close();
assert.strictEqual(getPrinter().connections, 2);
