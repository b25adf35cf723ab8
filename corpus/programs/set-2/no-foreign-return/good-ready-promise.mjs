import assert from 'node:assert';

class SearchIndex {
  constructor(source) {
    this.docs = [];
    if (!source) return;
    this.ready = source().then((docs) => {
      this.docs = docs;
      return { loaded: docs.length };
    });
  }

  find(word) {
    return this.docs.filter((doc) => doc.includes(word));
  }
}

const index = new SearchIndex(async () => ['red apple', 'green pear']);
assert.ok(index instanceof SearchIndex);
await index.ready;
assert.deepEqual(index.find('pear'), ['green pear']);
