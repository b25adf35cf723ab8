var assert = require('node:assert');
var util = require('node:util');

function TimeoutError(ms) {
  var err = new Error('Timed out after ' + ms + ' ms');
  Object.setPrototypeOf(err, Object.getPrototypeOf(this));
  err.name = 'TimeoutError';
  err.ms = ms;
  return err;
}
util.inherits(TimeoutError, Error);

TimeoutError.prototype.retryDelay = function () {
  return this.ms * 2;
};

var error = new TimeoutError(250);
assert.ok(error instanceof TimeoutError);
assert.ok(error instanceof Error);
assert.strictEqual(error.retryDelay(), 500);
