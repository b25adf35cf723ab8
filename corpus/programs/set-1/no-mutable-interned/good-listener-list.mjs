import assert from 'node:assert';

const NONE = Object.freeze([]);

class Signal {
  #listeners = NONE;

  subscribe(listener) {
    if (this.#listeners === NONE) this.#listeners = [];
    this.#listeners.push(listener);
  }

  clear() {
    this.#listeners = NONE;
  }

  emit(value) {
    for (const listener of this.#listeners) listener(value);
  }
}

const seen = [];
const opened = new Signal();
const closed = new Signal();
opened.subscribe((id) => seen.push(id));
opened.emit('dialog-1');
closed.emit('dialog-2');
assert.deepStrictEqual(seen, ['dialog-1']);
