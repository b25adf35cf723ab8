const assert = require('node:assert');

function Cart(currency) {
  var items = [];
  this.currency = currency;

  function add(sku, price, qty) {
    items.push({ sku: sku, price: price, qty: qty || 1 });
  }

  function total() {
    return items.reduce(function (sum, item) {
      return sum + item.price * item.qty;
    }, 0);
  }

  return { // the bug
    add: add,
    total: total,
  };
}

Cart.prototype.formatTotal = function () {
  return this.total().toFixed(2) + ' ' + this.currency;
};

var cart = new Cart('EUR');
cart.add('mug', 8.5, 2);
assert.strictEqual(cart.total(), 17);
assert.throws(() => cart.formatTotal(), TypeError);
