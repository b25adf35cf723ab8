import { loadCart, saveCart } from './carts.mjs';

export function addItem(req) {
  const cart = loadCart(req.sessionId);
  cart.items.push({ sku: req.body.sku, quantity: req.body.quantity ?? 1 }); // the bug
  saveCart(req.sessionId, cart);
  return { status: 201 };
}

export function showCart(req) {
  return { status: 200, skus: loadCart(req.sessionId).items.map((item) => item.sku) };
}
