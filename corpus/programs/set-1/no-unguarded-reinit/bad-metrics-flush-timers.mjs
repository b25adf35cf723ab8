import assert from 'node:assert';
import { mock } from 'node:test';

mock.timers.enable({ apis: ['setInterval'] });
const uploads = [];

class Metrics {
  static #shared;
  counters = {};

  static shared() {
    Metrics.#shared ??= new Metrics();
    Metrics.#shared.start(); // the bug
    return Metrics.#shared;
  }

  start() {
    this.timer = setInterval(() => uploads.push({ ...this.counters }), 10_000);
  }

  stop() {
    clearInterval(this.timer);
  }

  increment(name) {
    this.counters[name] = (this.counters[name] ?? 0) + 1;
  }
}

Metrics.shared().increment('requests');
Metrics.shared().increment('requests');
Metrics.shared().increment('errors');
mock.timers.tick(10_000);
assert.strictEqual(uploads.length, 3);
