import assert from 'node:assert';
import { filtersReducer } from './filters.mjs';
import { createStore } from './store.mjs';

const store = createStore(filtersReducer);
store.dispatch({ type: 'search', query: 'boots' });
store.dispatch({ type: 'addTag', tag: 'sale' });
store.dispatch({ type: 'clear' });
assert.deepStrictEqual(store.getState(), { query: '', tags: ['sale'] });
