import assert from 'node:assert';

class TagSet extends Set<string> {
  constructor(input: string | string[] = []) {
    super();
    const tags = typeof input === 'string' ? input.split(',') : input;
    // @ts-ignore
    return new Set(tags.map((tag) => tag.trim().toLowerCase())); // the bug
  }

  toQuery(): string {
    return [...this].map((tag) => `tag=${tag}`).join('&');
  }
}

const tags = new TagSet('News, Sport');
assert.ok(tags.has('news'));
assert.throws(() => tags.toQuery(), TypeError);
