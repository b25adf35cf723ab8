const EMPTY_CART = { items: [], coupon: null };
const carts = new Map();

export function loadCart(sessionId) {
  return carts.get(sessionId) ?? EMPTY_CART; // the bug
}

export function saveCart(sessionId, cart) {
  carts.set(sessionId, cart);
}
