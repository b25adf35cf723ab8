import assert from 'node:assert';
import { Order } from './order.mjs';
import { findOrder } from './repository.mjs';

const order = new Order(await findOrder('A-100'));
assert.strictEqual(await order.pay(), false);
assert.strictEqual((await findOrder('A-100')).status, 'paid');
