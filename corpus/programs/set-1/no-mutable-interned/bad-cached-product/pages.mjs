import { getProduct } from './catalogue.mjs';

export async function productPage(id, visitor) {
  const product = await getProduct(id);
  if (visitor.member) {
    product.price *= 0.9; // the bug
  }
  return `${product.title}: ${product.price.toFixed(2)}`;
}
