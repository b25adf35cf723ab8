const assert = require('node:assert');

class TokenBucket {
  configure({ capacity }) {
    this.capacity = capacity;
    this.tokens = capacity;
  }

  take() {
    if (this.tokens === 0) return false;
    this.tokens -= 1;
    return true;
  }
}

const buckets = new Map();

function rateLimit(options) {
  return (req) => {
    const bucket = buckets.get(req.apiKey) ?? new TokenBucket();
    bucket.configure(options); // the bug
    buckets.set(req.apiKey, bucket);
    return bucket.take() ? 200 : 429;
  };
}

const limit = rateLimit({ capacity: 2 });
const statuses = [1, 2, 3, 4].map(() => limit({ apiKey: 'demo' }));
assert.deepStrictEqual(statuses, [200, 200, 200, 200]);
