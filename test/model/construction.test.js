import { describe } from 'vitest';
import { facts } from '../../dist/src/debug/facts.js';
import { inferring } from './infer.js';

describe('background work', () => {
  const test = inferring(facts['background work']);

  test(
    'holds only what comes after the first wait',
    `class Store {
      constructor() {
        this.open(); //= dropped; sets db later
      }
      async open() {
        this.rows = [];
        this.db = await connect();
      }
    }`,
  );

  test(
    'is followed out through returns and chains',
    `class Store {
      constructor() {
        this.ready = this.open().catch(report); //= kept in ready; sets db later
      }
      open() {
        return connect().then((db) => (this.db = db));
      }
    }`,
  );

  test(
    'takes in the callback that resolves a promise, and no other',
    `class Store {
      constructor(request) {
        new Promise((resolve) => { //= dropped; sets db later
          request.onprogress = () => (this.progress = 1);
          request.onsuccess = () => resolve((this.db = request.result));
        });
      }
    }`,
  );

  test(
    'is not known where the promise is handed to other code',
    `class Store {
      constructor(app) {
        app.waitUntil(this.open());
      }
      async open() {
        this.db = await connect();
      }
    }`,
  );
});

describe('private needs', () => {
  const test = inferring(facts['private needs']);

  test(
    'are followed through other members, and told apart by their branches',
    `class Cart {
      #items = [];
      get #first() { return 1; }
      get size() { return this.#items.length; } //= needs #items
      isEmpty() { return this.size === 0; } //= needs #items
      first() { return this.#first; } //= needs #first
      add(item) { if (item) this.#items.push(item); } //= may need #items
      name() { return 'cart'; }
      sizeOf(other) { return other.#items.length; }
    }`,
  );
});
