import assert from 'node:assert';
import { ValidationError } from './errors';
import { logLevel } from './handler';

const err = new ValidationError(['email']);
assert.equal(err.status, 422);
assert.equal(logLevel(err), 'error');
