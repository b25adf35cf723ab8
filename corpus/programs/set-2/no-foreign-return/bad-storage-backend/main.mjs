import assert from 'node:assert';
import { Storage } from './storage.mjs';

const store = new Storage();
store.write('draft', '{"title":"Hello"}');
assert.ok(!(store instanceof Storage));
assert.throws(() => store.readJson('draft'), TypeError);
