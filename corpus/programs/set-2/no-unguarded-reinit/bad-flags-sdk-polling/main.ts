import assert from 'node:assert';
import { mock } from 'node:test';
import { getClient } from './sdk';

mock.timers.enable({ apis: ['setInterval'] });
getClient('shop').isEnabled('newCheckout');
getClient('shop').isEnabled('darkMode');
const client = getClient('shop');
mock.timers.tick(30_000);
assert.strictEqual(client.polls, 3);
mock.timers.reset();
