import assert from 'node:assert';
import { Model } from './model';

class Ticket extends Model {
  close(): void {
    this.status = 'closed';
    this.touch();
  }
}

const ticket = new Ticket({ subject: 'Printer is offline', status: 'open' });
assert.ok(ticket.createdAt instanceof Date);
assert.throws(() => ticket.close(), TypeError);
