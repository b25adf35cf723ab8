/** Prints nothing for no lines, and gives their number. */
export function printSection(title, lines) {
  if (lines.length > 0) console.log(`${title} (${lines.length}):\n${lines.map((line) => `  ${line}\n`).join('')}`);
  return lines.length;
}

/** The first column is set to the left, and the others to the right. */
export function printTable(rows) {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => String(row[column]).length)));
  const pad = (cell, column) => String(cell)[column === 0 ? 'padEnd' : 'padStart'](widths[column]);
  console.log(rows.map((row) => `${row.map(pad).join('  ')}\n`).join(''));
}
