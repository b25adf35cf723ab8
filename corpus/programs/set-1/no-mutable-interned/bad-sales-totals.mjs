import assert from 'node:assert';

const ZERO_TOTALS = { orders: 0, revenue: 0 };

function summarise(orders) {
  return orders.reduce((totals, order) => {
    totals.orders += 1; // the bug
    totals.revenue += order.price * order.quantity; // the bug
    return totals;
  }, ZERO_TOTALS); // the bug
}

function reportLine(month, orders) {
  const { orders: count, revenue } = summarise(orders);
  return `${month}: ${count} orders, ${revenue} EUR`;
}

assert.strictEqual(reportLine('01', [{ price: 20, quantity: 2 }]), '01: 1 orders, 40 EUR');
assert.strictEqual(reportLine('02', [{ price: 5, quantity: 1 }]), '02: 2 orders, 45 EUR');
