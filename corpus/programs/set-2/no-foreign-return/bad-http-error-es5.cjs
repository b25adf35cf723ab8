var assert = require('node:assert');
var util = require('node:util');

function HttpError(status, message) {
  var err = Error.call(this, message);
  err.name = 'HttpError';
  err.status = status;
  return err; // the bug
}
util.inherits(HttpError, Error);

function statusFor(err) {
  return err instanceof HttpError ? err.status : 500;
}

try {
  throw new HttpError(404, 'No such invoice');
} catch (err) {
  assert.strictEqual(statusFor(err), 500);
}
