import assert from 'node:assert';

const readRemote = async (env) => ({ env, retries: 3 });

class SettingsStore {
  constructor(env) {
    this.env = env;
    return (async () => { // the bug
      this.values = await readRemote(env);
      return this;
    })();
  }

  get(key) {
    return this.values[key];
  }
}

const settings = new SettingsStore('staging');
assert.ok(!(settings instanceof SettingsStore));
assert.throws(() => settings.get('retries'), TypeError);
