import assert from 'node:assert';
import { prepareDelivery } from './delivery.mjs';

const traced = prepareDelivery({ type: 'paid', traceId: 't-1', payload: { id: 1 } });
const plain = prepareDelivery({ type: 'sent', payload: { id: 2 } });
assert.strictEqual(traced.headers['x-event'], 'paid');
assert.strictEqual(plain.headers['x-trace-id'], undefined);
