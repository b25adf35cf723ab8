import assert from 'node:assert';

class Cart {
  constructor() {
    if (!Cart.instance) {
      Cart.instance = this;
    }
    Cart.instance.items = []; // the bug
    return Cart.instance;
  }

  add(sku, price) {
    this.items.push({ sku, price });
  }

  get total() {
    return this.items.reduce((sum, item) => sum + item.price, 0);
  }
}

const productPage = new Cart();
productPage.add('mug', 12);
assert.strictEqual(productPage.total, 12);
const checkoutPage = new Cart();
assert.strictEqual(checkoutPage, productPage);
assert.strictEqual(checkoutPage.total, 0);
