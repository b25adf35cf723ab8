import assert from 'node:assert';

class Bucket {
  private remaining = 0;

  init(capacity: number): void {
    this.remaining = capacity;
  }

  take(): boolean {
    return this.remaining-- > 0;
  }
}

class RateLimiter {
  private readonly buckets = new Map<string, Bucket>();

  constructor(private readonly limit: number) {}

  private bucketFor(account: string): Bucket {
    let bucket = this.buckets.get(account);
    if (!bucket) {
      bucket = new Bucket();
      this.buckets.set(account, bucket);
    }
    bucket.init(this.limit); // the bug
    return bucket;
  }

  check(account: string): number {
    return this.bucketFor(account).take() ? 200 : 429;
  }
}

const limiter = new RateLimiter(2);
assert.deepStrictEqual([1, 2, 3, 4].map(() => limiter.check('trial')), [200, 200, 200, 200]);
