const assert = require('node:assert');

class RateLimiter {
  constructor(max) {
    this.max = max;
    this.hits = new Map();
    return this.handle.bind(this); // the bug
  }

  handle(req, res, next) {
    const count = (this.hits.get(req.user) || 0) + 1;
    this.hits.set(req.user, count);
    if (count > this.max) res.statusCode = 429;
    else next();
  }

  reset() {
    this.hits.clear();
  }
}

const limiter = new RateLimiter(100);
assert.strictEqual(typeof limiter, 'function');
assert.throws(() => limiter.reset(), TypeError);
