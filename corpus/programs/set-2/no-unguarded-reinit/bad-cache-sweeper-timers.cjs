const assert = require('node:assert');
const { mock } = require('node:test');

mock.timers.enable({ apis: ['setInterval'] });

class TtlCache {
  constructor() {
    this.entries = new Map();
    this.sweeps = 0;
  }
  startSweeper() {
    this.timer = setInterval(() => this.sweep(), 60000);
  }
  sweep() {
    this.sweeps++;
    for (const [key, entry] of this.entries) {
      if (entry.expires < Date.now()) this.entries.delete(key);
    }
  }
  set(key, value, ttl) {
    this.entries.set(key, { value, expires: Date.now() + ttl });
  }
}

let cache;
function getCache() {
  if (!cache) cache = new TtlCache();
  cache.startSweeper(); // the bug
  return cache;
}

getCache().set('home', '<h1>Home</h1>', 5000);
getCache().set('about', '<h1>About</h1>', 5000);
mock.timers.tick(60000);
assert.strictEqual(cache.sweeps, 2);
mock.timers.reset();
