import assert from 'node:assert';

interface UserRow {
  id: number;
  handle: string;
  role: string;
}

class UserDto {
  id: number;
  handle: string;
  role: string;

  constructor(row: UserRow) {
    this.id = row.id;
    this.handle = row.handle;
    this.role = row.role;
    return this.toJSON() as UserDto; // the bug
  }

  isAdmin(): boolean {
    return this.role === 'admin';
  }

  toJSON() {
    return { id: this.id, handle: this.handle, role: this.role };
  }
}

const user = new UserDto({ id: 1, handle: 'support', role: 'admin' });
assert.strictEqual(user.handle, 'support');
assert.throws(() => user.isAdmin(), TypeError);
