import assert from 'node:assert';
import { mock } from 'node:test';

mock.timers.enable({ apis: ['setInterval'] });

class Presence {
  timer = null;
  beats = 0;

  start() {
    if (this.timer !== null) return;
    this.timer = setInterval(() => this.beats++, 5000);
  }

  stop() {
    clearInterval(this.timer);
    this.timer = null;
  }
}

let presence;

function getPresence() {
  presence ??= new Presence();
  presence.start();
  return presence;
}

getPresence();
getPresence();
mock.timers.tick(5000);
assert.strictEqual(getPresence().beats, 1);
