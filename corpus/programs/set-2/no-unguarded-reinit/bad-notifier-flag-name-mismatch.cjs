const assert = require('node:assert');
const { EventEmitter } = require('node:events');

const orders = new EventEmitter();

class Notifier {
  static shared() {
    if (!Notifier._shared) Notifier._shared = new Notifier();
    const notifier = Notifier._shared;
    if (!notifier.initialized) { // the bug
      notifier.init(); // the bug
    }
    return notifier;
  }

  constructor() {
    this.outbox = [];
  }

  init() {
    orders.on('shipped', (id) => this.outbox.push(`Order ${id} has shipped`));
    this._initialized = true;
  }
}

Notifier.shared();
const notifier = Notifier.shared();
orders.emit('shipped', 41);
assert.strictEqual(notifier.outbox.length, 2);
