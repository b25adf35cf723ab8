var assert = require('node:assert');

function TimeoutError(ms) {
  var err = new Error('Timed out after ' + ms + 'ms');
  Object.setPrototypeOf(err, Object.getPrototypeOf(this));
  err.ms = ms;
  return err;
}

TimeoutError.prototype = Object.create(Error.prototype);
TimeoutError.prototype.constructor = TimeoutError;
TimeoutError.prototype.retryAfter = function () {
  return this.ms * 2;
};

var err = new TimeoutError(50);
assert.ok(err instanceof TimeoutError);
assert.strictEqual(err.retryAfter(), 100);
