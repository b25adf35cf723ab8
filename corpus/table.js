// Tab-separated files with a header line.
import { readFileSync, writeFileSync } from 'node:fs';

/** Gives an object for each row, with the header's names as keys. */
export function readTable(path) {
  const [header = '', ...lines] = readFileSync(path, 'utf8').split(/\r?\n/);
  const columns = header.split('\t');
  return lines.flatMap((line, index) => {
    if (line === '') return [];
    const cells = line.split('\t');
    if (cells.length !== columns.length) {
      throw new Error(`${path}:${index + 2}: expected ${columns.length} cells between tabs, found ${cells.length}.`);
    }
    return [Object.fromEntries(columns.map((column, at) => [column, cells[at]]))];
  });
}

export function writeTable(path, columns, rows) {
  const lineOf = (row) => columns.map((column) => String(row[column] ?? '').replace(/[\t\r\n]+/g, ' ')).join('\t');
  writeFileSync(path, [columns.join('\t'), ...rows.map(lineOf), ''].join('\n'));
}
