import assert from 'node:assert';
import { EventEmitter } from 'node:events';
import { Autosave } from './autosave';

const doc = new EventEmitter();
Autosave.of(doc);
const statusBar = Autosave.of(doc);
doc.emit('change', 'Chapter one');
assert.deepStrictEqual(statusBar.revisions, ['Chapter one', 'Chapter one']);
