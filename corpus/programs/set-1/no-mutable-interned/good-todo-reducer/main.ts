import assert from 'node:assert';
import { initialState, reducer } from './todos';

let state = initialState;
state = reducer(state, { type: 'type', text: 'Water plants' });
state = reducer(state, { type: 'add' });
assert.deepStrictEqual(state.items, ['Water plants']);
assert.deepStrictEqual(reducer(state, { type: 'reset' }).items, []);
