import assert from 'node:assert';
import { config } from './config.mjs';
import { Mailer } from './mailer.mjs';

const mailer = new Mailer(config.mail);
mailer.send('buyer@example.com', 'Welcome');
assert.throws(() => mailer.sendReceipt({ id: 9, email: 'buyer@example.com' }), TypeError);
