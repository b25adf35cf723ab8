import assert from 'node:assert';
import { addItem, showCart } from './routes.mjs';

addItem({ sessionId: 's1', body: { sku: 'MUG-01' } });
assert.deepStrictEqual(showCart({ sessionId: 's2' }).skus, ['MUG-01']);
