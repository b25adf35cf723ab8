const orders = new Map([['A-100', { id: 'A-100', status: 'pending', total: 40 }]]);

export async function findOrder(id) {
  return { ...orders.get(id) };
}

export async function markPaid(id) {
  orders.get(id).status = 'paid';
}
