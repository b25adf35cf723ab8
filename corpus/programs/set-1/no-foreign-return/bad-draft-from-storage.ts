import assert from 'node:assert';

const storage = new Map<string, string>();

class Draft {
  title = '';
  body = '';

  constructor(public id: string) {
    const saved = storage.get(`draft:${id}`);
    if (saved) {
      return JSON.parse(saved) as Draft; // the bug
    }
  }

  save(): void {
    storage.set(`draft:${this.id}`, JSON.stringify(this));
  }
}

const first = new Draft('release-notes');
first.title = 'Version 2';
first.save();

const reopened = new Draft('release-notes');
assert.strictEqual(reopened.title, 'Version 2');
assert.throws(() => reopened.save(), TypeError);
