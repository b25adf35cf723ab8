const assert = require('node:assert');

const DEFAULTS = { color: true, verbose: false, output: 'table' };

class Settings {
  constructor() {
    const settings = Settings.instance ?? this;
    Settings.instance = settings;
    settings.loadDefaults(); // the bug
    return settings;
  }

  loadDefaults() {
    this.values = { ...DEFAULTS };
  }

  set(key, value) {
    this.values[key] = value;
  }

  get(key) {
    return this.values[key];
  }
}

function parseArgs(argv) {
  if (argv.includes('--json')) new Settings().set('output', 'json');
}

parseArgs(['list', '--json']);
assert.strictEqual(new Settings().get('output'), 'table');
