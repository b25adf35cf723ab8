import assert from 'node:assert';
import { getBot } from './instance.mjs';

const webhook = (update) => getBot().dispatch(update.text);

assert.deepStrictEqual(webhook({ text: '/ping' }), ['pong']);
assert.deepStrictEqual(webhook({ text: '/ping' }), ['pong', 'pong']);
