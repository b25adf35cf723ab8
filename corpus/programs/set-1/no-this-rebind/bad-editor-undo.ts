import assert from 'node:assert';

class Note {
  text = '';
  cursor = 0;
  private history: Note[] = [];

  type(chars: string): void {
    this.history.push(Object.assign(new Note(), { text: this.text, cursor: this.cursor }));
    this.text = this.text.slice(0, this.cursor) + chars + this.text.slice(this.cursor);
    this.cursor += chars.length;
  }

  undo(): boolean {
    let self: Note = this;
    if (self.history.length === 0) return false;
    self = self.history.pop()!; // the bug
    self.cursor = Math.min(self.cursor, self.text.length);
    return true;
  }
}

const note = new Note();
note.type('buy milk');
note.type(' and nails');
assert.strictEqual(note.undo(), true);
assert.strictEqual(note.text, 'buy milk and nails');
