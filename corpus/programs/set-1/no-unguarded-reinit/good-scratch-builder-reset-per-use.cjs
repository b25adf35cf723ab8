const assert = require('node:assert');

class RowWriter {
  reset() {
    this.cells = [];
  }

  cell(value) {
    this.cells.push(String(value).includes(',') ? `"${value}"` : String(value));
  }

  toString() {
    return this.cells.join(',');
  }
}

let writer;

function emptyWriter() {
  if (!writer) writer = new RowWriter();
  writer.reset();
  return writer;
}

function formatRow(values) {
  const row = emptyWriter();
  values.forEach((value) => row.cell(value));
  return row.toString();
}

assert.strictEqual(formatRow([1, 'a,b']), '1,"a,b"');
assert.strictEqual(formatRow([2, 'c']), '2,c');
