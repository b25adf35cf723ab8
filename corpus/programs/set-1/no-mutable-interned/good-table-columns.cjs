const assert = require('node:assert');

const BASE_COLUMNS = Object.freeze(['name', 'status']);

function renderTable(rows, flags = {}) {
  let columns = BASE_COLUMNS;
  if (flags.wide) {
    columns = columns.concat('image');
    if (flags.ports) columns.push('ports');
  }
  const lines = rows.map((row) => columns.map((column) => row[column]).join('\t'));
  lines.unshift(columns.join('\t').toUpperCase());
  return lines;
}

const rows = [{ name: 'web', status: 'up', image: 'web:2', ports: '80' }];
assert.strictEqual(renderTable(rows, { wide: true, ports: true })[1], 'web\tup\tweb:2\t80');
assert.deepStrictEqual(renderTable(rows), ['NAME\tSTATUS', 'web\tup']);
