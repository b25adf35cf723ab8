const assert = require('node:assert');

const output = [];
const loggers = {};

class Logger {
  constructor(name) {
    this.name = name;
    this.transports = [];
  }
  addTransport(transport) {
    this.transports.push(transport);
  }
  info(message) {
    this.transports.forEach((write) => write(`[${this.name}] ${message}`));
  }
}

function getLogger(name) {
  const logger = loggers[name] || (loggers[name] = new Logger(name));
  logger.addTransport((line) => output.push(line)); // the bug
  return logger;
}

getLogger('http').info('listening');
getLogger('http').info('GET /health');
assert.deepStrictEqual(output, ['[http] listening', '[http] GET /health', '[http] GET /health']);
