import assert from 'node:assert';

class Preferences {
  volume = 5;
  subtitles = false;

  restore(storage) {
    let self = this;
    return storage.read('preferences').then(function (text) {
      self = Object.assign(self, JSON.parse(text));
      self.restored = true;
    });
  }
}

const preferences = new Preferences();
await preferences.restore({ read: async () => '{"volume":9}' });
assert.strictEqual(preferences.volume, 9);
assert.strictEqual(preferences.restored, true);
