import assert from 'node:assert';
import { dashboard, login } from './routes.mjs';
import { Session } from './session.mjs';

const req = { session: new Session(new Map()), body: { userId: 12 } };
assert.strictEqual(login(req).status, 302);
assert.strictEqual(dashboard(req).status, 401);
