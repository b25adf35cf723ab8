var assert = require('node:assert');
var util = require('node:util');

function NotFoundError(resource) {
  var err = new Error(resource + ' was not found');
  err.name = 'NotFoundError';
  err.status = 404;
  return err; // the bug
}
util.inherits(NotFoundError, Error);

function handleError(err) {
  if (err instanceof NotFoundError) {
    return { status: err.status, body: err.message };
  }
  return { status: 500, body: 'Internal error' };
}

var response = handleError(new NotFoundError('Invoice'));
assert.strictEqual(response.status, 500);
