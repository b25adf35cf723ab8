import assert from 'node:assert';
import { OrderRepository, UserRepository } from './repositories';

const users = new UserRepository();
const orders = new OrderRepository();
assert.strictEqual(orders, users);
assert.throws(() => orders.unpaid(), TypeError);
