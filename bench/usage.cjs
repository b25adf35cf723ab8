// Preloaded into each measured process and its helper. Each adds its peak memory, in kilobytes, to a file.
const { appendFileSync } = require('node:fs');

process.on('exit', () => appendFileSync(process.env.PEAKS_FILE, `${process.resourceUsage().maxRSS}\n`));
