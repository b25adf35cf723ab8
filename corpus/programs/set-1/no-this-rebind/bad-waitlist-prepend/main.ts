import assert from 'node:assert';
import { escalate } from './desk';
import { Entry } from './entry';

const queue = new Entry('T-1', new Entry('T-2'));
assert.strictEqual(escalate(queue, 'URGENT-9'), 'Now serving T-1');
assert.deepStrictEqual(queue.toArray(), ['T-1', 'T-2']);
