import assert from 'node:assert';
import { BillingClient } from './billing-client';

const billing = new BillingClient('acct_1');
assert.strictEqual(billing instanceof BillingClient, false);
assert.throws(() => billing.listInvoices(), TypeError);
