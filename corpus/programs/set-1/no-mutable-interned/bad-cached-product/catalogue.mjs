const rows = [{ id: 1, title: 'Desk lamp', price: 40 }];
const cache = {};

async function queryProduct(id) {
  return { ...rows.find((row) => row.id === id) };
}

export async function getProduct(id) {
  cache[id] ??= await queryProduct(id);
  return cache[id]; // the bug
}
