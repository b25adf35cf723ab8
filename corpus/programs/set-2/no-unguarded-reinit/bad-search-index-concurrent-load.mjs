import assert from 'node:assert';

const readArticles = async () => ['reset a password', 'change a plan'];

class SearchIndex {
  documents = [];
  ready = false;

  async load() {
    const articles = await readArticles();
    this.documents.push(...articles);
    this.ready = true;
  }

  search(word) {
    return this.documents.filter((title) => title.includes(word));
  }
}

let index;
async function getIndex() {
  index ??= new SearchIndex();
  if (!index.ready) { // the bug
    await index.load(); // the bug
  }
  return index;
}

const [first] = await Promise.all([getIndex(), getIndex()]);
assert.deepStrictEqual(first.search('plan'), ['change a plan', 'change a plan']);
