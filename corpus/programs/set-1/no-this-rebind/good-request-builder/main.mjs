import assert from 'node:assert';
import { RequestSpec } from './request.mjs';
import { echo } from './transport.mjs';

const base = new RequestSpec('/reports').header('accept', 'text/csv');
const response = await base.send(echo, { 'x-trace': 't1' });
assert.deepStrictEqual(response.headers, { accept: 'text/csv', 'x-trace': 't1' });
assert.deepStrictEqual(base.headers, { accept: 'text/csv' });
