const drivers = require('./drivers.cjs');

module.exports = class Cache {
  constructor(kind = 'memory') {
    const Driver = drivers[kind];
    if (!Driver) throw new Error(`Unknown cache driver: ${kind}`);
    return new Driver(); // the bug
  }

  remember(key, compute) {
    if (this.get(key) === undefined) this.set(key, compute());
    return this.get(key);
  }
};
