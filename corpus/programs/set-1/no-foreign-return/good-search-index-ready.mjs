import assert from 'node:assert';

class SearchIndex {
  constructor(loadTitles) {
    this.entries = [];
    this.ready = new Promise((resolve, reject) => {
      return loadTitles().then((titles) => {
        this.entries = titles.map((title) => {
          return { title, text: title.toLowerCase() };
        });
        resolve();
      }, reject);
    });
  }

  async find(term) {
    await this.ready;
    return this.entries.filter((entry) => entry.text.includes(term)).map((entry) => entry.title);
  }
}

const index = new SearchIndex(async () => ['Shipping rates', 'Returns']);
assert.ok(index instanceof SearchIndex);
assert.deepStrictEqual(await index.find('ship'), ['Shipping rates']);
