import assert from 'node:assert';
import { productPage } from './pages.mjs';

assert.strictEqual(await productPage(1, { member: false }), 'Desk lamp: 40.00');
await productPage(1, { member: true });
assert.strictEqual(await productPage(1, { member: false }), 'Desk lamp: 36.00');
