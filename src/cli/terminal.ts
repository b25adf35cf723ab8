const narrowest = 40;

/** Whether standard output should be coloured, where no flag says. */
export function wantsColour(): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  if (FORCE_COLOR !== undefined) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
  return process.stdout.isTTY === true && TERM !== 'dumb';
}

/** In a pipe or a log, prose is not wrapped, so that it can be searched line by line. */
export function outputColumns(): number {
  const columns = (process.stdout.isTTY && process.stdout.columns) || Number(process.env.COLUMNS) || Infinity;
  return Math.max(columns, narrowest);
}
