import assert from 'node:assert';
import { getRepository } from './data-source';

assert.strictEqual(getRepository('posts').insert({ title: 'One' }), 1);
assert.strictEqual(getRepository('posts').insert({ title: 'Two' }), 2);
assert.strictEqual(getRepository('tags').insert({ label: 'news' }), 1);
