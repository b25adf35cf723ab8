import assert from 'node:assert';
import { App } from './app.mjs';
import { AuditPlugin } from './plugin.mjs';

const app = new App();
app.plugin(AuditPlugin);
app.emit('save', 1);
app.plugin(AuditPlugin);
app.emit('save', 2);
assert.deepStrictEqual(app.plugin(AuditPlugin).entries, [1, 2]);
