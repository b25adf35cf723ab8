import assert from 'node:assert';

class Stopwatch {
  constructor(now = Date.now) {
    this.now = now;
    this.startedAt = 0;
    this.elapsed = 0;

    const controls = {
      start: () => this.start(),
      stop: () => this.stop(),
    };
    return controls; // the bug
  }

  start() {
    this.startedAt = this.now();
  }

  stop() {
    this.elapsed += this.now() - this.startedAt;
  }

  get seconds() {
    return this.elapsed / 1000;
  }
}

let clock = 0;
const watch = new Stopwatch(() => (clock += 500));
watch.start();
watch.stop();
assert.strictEqual(watch.seconds, undefined);
