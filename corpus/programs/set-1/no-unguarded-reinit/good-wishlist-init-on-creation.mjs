import assert from 'node:assert';

class Wishlist {
  static instance = null;

  static getInstance() {
    if (!Wishlist.instance) {
      Wishlist.instance = new Wishlist();
      Wishlist.instance.init();
    }
    return Wishlist.instance;
  }

  init() {
    this.items = [];
  }

  add(sku) {
    this.items.push(sku);
  }
}

Wishlist.getInstance().add('lamp');
Wishlist.getInstance().add('rug');
assert.deepStrictEqual(Wishlist.getInstance().items, ['lamp', 'rug']);
