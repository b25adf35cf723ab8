import assert from 'node:assert';
import { Account } from './account';

const auditor = new Account(1, 'viewer');
const guest = new Account(2, 'viewer');
auditor.grant('export');
assert.strictEqual(guest.can('export'), true);
