import assert from 'node:assert';

const products = [
  { shop: 'north', category: 'Tea' },
  { shop: 'north', category: 'Coffee' },
  { shop: 'south', category: 'Cocoa' },
];
const cache = new Map();

function categoriesOf(shop) {
  if (!cache.has(shop)) {
    const names = products.filter((p) => p.shop === shop).map((p) => p.category);
    cache.set(shop, [...new Set(names)].sort());
  }
  return cache.get(shop); // the bug
}

function renderFilter(shop) {
  const choices = categoriesOf(shop);
  choices.unshift('All'); // the bug
  return choices.join(' | ');
}

assert.strictEqual(renderFilter('north'), 'All | Coffee | Tea');
assert.strictEqual(renderFilter('north'), 'All | All | Coffee | Tea');
