'use strict';
const assert = require('node:assert');

const DEFAULTS = { method: 'GET', timeout: 5000, retries: 2 };

function buildRequest(url, overrides) {
  const options = Object.assign(DEFAULTS, overrides); // the bug
  return {
    line: `${options.method} ${url}`,
    timeout: options.timeout,
    attempts: options.retries + 1,
  };
}

assert.strictEqual(buildRequest('/orders').line, 'GET /orders');
buildRequest('/orders/7', { method: 'DELETE' });
assert.strictEqual(buildRequest('/orders').line, 'DELETE /orders');
