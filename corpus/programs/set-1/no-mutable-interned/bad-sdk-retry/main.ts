import assert from 'node:assert';
import { QueueClient } from './client';

const billing = new QueueClient({ region: 'us-1' });
assert.deepStrictEqual(billing.retryDelays(), [250, 500, 1000]);
new QueueClient().disableRetries();
assert.deepStrictEqual(billing.retryDelays(), []);
