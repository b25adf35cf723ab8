class MemoryDriver {
  constructor() { this.data = new Map(); }
  get(key) { return this.data.get(key); }
  set(key, value) { this.data.set(key, value); }
}

class NullDriver {
  get() { return undefined; }
  set() {}
}

module.exports = { memory: MemoryDriver, none: NullDriver };
