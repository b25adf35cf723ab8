import assert from 'node:assert';

class Folder {
  constructor(name, parent = null) {
    this.name = name;
    this.parent = parent;
    this.bytes = 0;
  }

  addFile(size) {
    let folder = this;
    while (folder) {
      folder.bytes += size;
      folder = folder.parent;
    }
  }

  path() {
    let self = this;
    const parts = [self.name];
    while (self.parent) {
      self = self.parent;
      parts.unshift(self.name);
    }
    return parts.join('/');
  }
}

const home = new Folder('home');
const photos = new Folder('photos', home);
photos.addFile(300);
assert.strictEqual(photos.path(), 'home/photos');
assert.deepStrictEqual([home.bytes, photos.bytes], [300, 300]);
