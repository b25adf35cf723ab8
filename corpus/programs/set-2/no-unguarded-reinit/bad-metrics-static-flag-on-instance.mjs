import assert from 'node:assert';

class Metrics {
  static instance = null;
  static started = false;

  static get() {
    if (!Metrics.instance) Metrics.instance = new Metrics();
    if (!Metrics.started) { // the bug
      Metrics.instance.start(); // the bug
    }
    return Metrics.instance;
  }

  start() {
    this.counters = new Map();
    this.since = Date.now();
    this.started = true;
  }

  increment(name) {
    const next = (this.counters.get(name) ?? 0) + 1;
    this.counters.set(name, next);
    return next;
  }
}

Metrics.get().increment('requests');
assert.strictEqual(Metrics.get().increment('requests'), 1);
