import assert from 'node:assert';

class Wishlist {
  constructor() {
    if (Wishlist.instance) {
      return Wishlist.instance;
    }
    Wishlist.instance = this;
    this.init();
  }

  init() {
    this.items = [];
  }

  add(sku) {
    this.items.push(sku);
  }
}

new Wishlist().add('lamp');
new Wishlist().add('rug');
assert.deepStrictEqual(new Wishlist().items, ['lamp', 'rug']);
