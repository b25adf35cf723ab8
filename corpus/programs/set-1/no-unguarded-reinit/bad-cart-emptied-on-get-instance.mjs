import assert from 'node:assert';

class Cart {
  static instance = null;

  static getInstance() {
    if (!Cart.instance) {
      Cart.instance = new Cart();
    }
    Cart.instance.init(); // the bug
    return Cart.instance;
  }

  init() {
    this.items = [];
    this.coupon = null;
  }

  add(sku, price) {
    this.items.push({ sku, price });
  }

  total() {
    return this.items.reduce((sum, item) => sum + item.price, 0);
  }
}

Cart.getInstance().add('mug', 12);
Cart.getInstance().add('poster', 8);
assert.strictEqual(Cart.getInstance().total(), 0);
