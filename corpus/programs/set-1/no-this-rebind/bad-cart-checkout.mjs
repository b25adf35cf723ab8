import assert from 'node:assert';

class Cart {
  constructor(customerId) {
    this.customerId = customerId;
    this.items = [];
  }

  add(sku, price) {
    this.items.push({ sku, price });
  }

  total() {
    return this.items.reduce((sum, item) => sum + item.price, 0);
  }

  checkout(gateway) {
    let self = this;
    return gateway.charge(self.customerId, self.total()).then(function (receipt) {
      // Start the customer on an empty cart.
      self = new Cart(self.customerId); // the bug
      return receipt;
    });
  }
}

const gateway = { charge: async (customerId, amount) => ({ customerId, amount }) };
const cart = new Cart(7);
cart.add('mug', 12);
await cart.checkout(gateway);
cart.add('tea', 5);
assert.strictEqual((await cart.checkout(gateway)).amount, 17);
