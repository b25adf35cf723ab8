import assert from 'node:assert';

class Texture {
  private static cache = new Map<string, Texture>();
  private users = 0;

  constructor(readonly path: string) {
    const cached = Texture.cache.get(path);
    if (cached) return cached;
    Texture.cache.set(path, this);
  }

  retain(): number {
    return ++this.users;
  }
}

new Texture('grass.png').retain();
const grass = new Texture('grass.png');
assert.ok(grass instanceof Texture);
assert.strictEqual(grass.retain(), 2);
