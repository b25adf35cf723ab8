import assert from 'node:assert';

const storage = new Map();

class Cart {
  constructor(sessionId) {
    const saved = storage.get(sessionId);
    if (saved) return JSON.parse(saved); // the bug
    this.sessionId = sessionId;
    this.items = [];
  }

  add(sku) {
    this.items.push(sku);
    storage.set(this.sessionId, JSON.stringify(this));
  }
}

new Cart('s-1').add('tea');
const again = new Cart('s-1');
assert.deepEqual(again.items, ['tea']);
assert.throws(() => again.add('milk'), TypeError);
