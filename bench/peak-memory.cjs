// Preloaded into each measured process, which then tells its peak memory, in kilobytes, on descriptor 3.
const { writeSync } = require('node:fs');

process.on('exit', () => writeSync(3, String(process.resourceUsage().maxRSS)));
