import assert from 'node:assert';

class Metrics {
  static #instance;

  constructor() {
    if (Metrics.#instance) return Metrics.#instance;
    this.counters = new Map();
    Metrics.#instance = this;
  }

  increment(name) {
    this.counters.set(name, (this.counters.get(name) ?? 0) + 1);
  }
}

new Metrics().increment('requests');
const metrics = new Metrics();
assert.ok(metrics instanceof Metrics);
assert.equal(metrics.counters.get('requests'), 1);
