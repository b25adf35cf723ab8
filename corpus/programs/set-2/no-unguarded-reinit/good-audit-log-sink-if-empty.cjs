const assert = require('node:assert');

const lines = [];
const logs = {};

function AuditLog(area) {
  this.area = area;
  this.sinks = [];
}

AuditLog.prototype.record = function (action) {
  for (const sink of this.sinks) sink(`${this.area}: ${action}`);
};

function getAuditLog(area) {
  const log = logs[area] || (logs[area] = new AuditLog(area));
  if (log.sinks.length === 0) {
    log.sinks.push((line) => lines.push(line));
  }
  return log;
}

getAuditLog('billing').record('refund');
getAuditLog('billing').record('void');
assert.deepStrictEqual(lines, ['billing: refund', 'billing: void']);
