import assert from 'node:assert';
import { getMailer } from './provider';

getMailer();
assert.strictEqual(getMailer().connects, 1);
getMailer().close();
assert.strictEqual(getMailer().connects, 2);
