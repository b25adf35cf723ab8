const assert = require('node:assert');

let instance = null;

class EventBus {
  constructor() {
    if (!instance) {
      instance = this;
    }
    instance.handlers = {}; // the bug
    return instance;
  }

  on(name, handler) {
    (this.handlers[name] ||= []).push(handler);
  }

  emit(name, payload) {
    for (const handler of this.handlers[name] || []) handler(payload);
  }
}

const welcomed = [];
new EventBus().on('signup', (user) => welcomed.push(user.id));
new EventBus().emit('signup', { id: 7 });
assert.deepStrictEqual(welcomed, []);
