import assert from 'node:assert';

class Settings {
  constructor(initial) {
    this.values = { ...initial };
    this.listeners = [];
    return new Proxy(this.values, { // the bug
      set: (target, key, value) => {
        target[key] = value;
        this.listeners.forEach((listener) => listener(key, value));
        return true;
      },
    });
  }

  onChange(listener) {
    this.listeners.push(listener);
  }
}

const settings = new Settings({ theme: 'light' });
settings.theme = 'dark';
assert.strictEqual(settings.theme, 'dark');
assert.throws(() => settings.onChange(() => {}), TypeError);
