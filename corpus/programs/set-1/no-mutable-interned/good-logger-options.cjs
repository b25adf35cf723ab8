var assert = require('node:assert');

var DEFAULTS = Object.freeze({ level: 'info', prefix: 'app' });

function Logger(options) {
  this.options = Object.assign({}, DEFAULTS, options);
}

Logger.prototype.setLevel = function (level) {
  this.options.level = level;
};

Logger.prototype.format = function (message) {
  return '[' + this.options.prefix + ':' + this.options.level + '] ' + message;
};

var worker = new Logger({ prefix: 'worker' });
worker.setLevel('debug');
assert.strictEqual(worker.format('started'), '[worker:debug] started');
assert.strictEqual(new Logger().format('started'), '[app:info] started');
