import assert from 'node:assert';

class Preferences {
  constructor(defaults) {
    this.values = { ...defaults };
    this.dirty = new Set();
    return new Proxy(this.values, { // the bug
      set: (target, key, value) => {
        target[key] = value;
        this.dirty.add(key);
        return true;
      },
    });
  }

  changedKeys() {
    return [...this.dirty];
  }
}

const prefs = new Preferences({ theme: 'light' });
prefs.theme = 'dark';
assert.equal(prefs.theme, 'dark');
assert.throws(() => prefs.changedKeys(), TypeError);
