const assert = require('node:assert');
const { mock } = require('node:test');

mock.timers.enable({ apis: ['setTimeout'] });
const sessions = new Map();

class Session {
  constructor(id) {
    this.id = id;
    this.data = {};
  }

  startIdleTimer() {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => sessions.delete(this.id), 1000);
  }
}

function getSession(id) {
  if (!sessions.has(id)) sessions.set(id, new Session(id));
  const session = sessions.get(id);
  session.startIdleTimer();
  return session;
}

getSession('a1').data.step = 2;
mock.timers.tick(800);
getSession('a1');
mock.timers.tick(800);
assert.strictEqual(sessions.get('a1').data.step, 2);
mock.timers.tick(300);
assert.strictEqual(sessions.size, 0);
mock.timers.reset();
