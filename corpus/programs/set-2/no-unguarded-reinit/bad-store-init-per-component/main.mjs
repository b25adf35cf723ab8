import assert from 'node:assert';
import { useTodos } from './use-todos.mjs';

const submitForm = (title) => useTodos().add(title);
const renderFooter = () => `${useTodos().todos.length} items left`;

submitForm('Water the plants');
assert.strictEqual(renderFooter(), '0 items left');
