import assert from 'node:assert';

const DEFAULTS = { title: '', price: 0, stock: 0 };

class Product {
  title!: string;
  price!: number;
  stock!: number;

  constructor(row: Partial<Product>) {
    return Object.assign({}, DEFAULTS, row) as Product; // the bug
  }

  get available(): boolean {
    return this.stock > 0;
  }
}

const lamp = new Product({ title: 'Lamp', price: 30, stock: 4 });
assert.equal(lamp.stock, 4);
assert.strictEqual(lamp.available, undefined);
assert.ok(!(lamp instanceof Product));
