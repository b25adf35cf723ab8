import assert from 'node:assert';
import { getScheduler } from './jobs.mjs';

getScheduler().every(45, 'purge-uploads');
assert.deepStrictEqual(getScheduler().due(60), ['send-digest', 'send-digest']);
