import assert from 'node:assert';
import { FilterStore } from './store.mjs';

const store = new FilterStore();
const shown = [];
store.subscribe((filters) => shown.push(filters.search));
store.dispatch({ type: 'search', text: 'boots' });
store.dispatch({ type: 'reset' });
assert.deepStrictEqual(shown, ['boots', 'boots']);
