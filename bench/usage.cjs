// Preloaded into each measured process and its helpers. Each adds a line with its peak memory and CPU time to a file.
const { appendFileSync } = require('node:fs');

process.on('exit', () => {
  const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
  const usage = { megabytes: maxRSS / 1024, cpuSeconds: (userCPUTime + systemCPUTime) / 1e6, isHelper: !!process.send };
  appendFileSync(String(process.env.USAGE_FILE), `${JSON.stringify(usage)}\n`);
});
