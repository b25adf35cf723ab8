import assert from 'node:assert';
import BillingClient from './client.mjs';

const client = new BillingClient('test');
assert.equal(client.get('/ping').method, 'GET');
assert.throws(() => client.listCharges(), TypeError);
