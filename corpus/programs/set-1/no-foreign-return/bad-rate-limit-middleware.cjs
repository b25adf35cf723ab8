const assert = require('node:assert');

class RateLimiter {
  constructor({ max }) {
    this.max = max;
    this.hits = new Map();
    return this.handle.bind(this); // the bug
  }

  handle(req, res, next) {
    const count = (this.hits.get(req.clientId) || 0) + 1;
    this.hits.set(req.clientId, count);
    if (count > this.max) res.statusCode = 429;
    else next();
  }

  reset() {
    this.hits.clear();
  }
}

const limiter = new RateLimiter({ max: 1 });
const res = {};
limiter({ clientId: 'a' }, res, () => {});
limiter({ clientId: 'a' }, res, () => {});
assert.strictEqual(res.statusCode, 429);
assert.throws(() => limiter.reset(), TypeError);
