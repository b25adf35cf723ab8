import assert from 'node:assert';

type Settings = { color: boolean; pageSize: number; editor: string };

const DEFAULTS: Settings = { color: true, pageSize: 20, editor: 'vi' };

class SettingsStore {
  private static instance: SettingsStore | null = null;
  private values!: Settings;

  static getInstance(): SettingsStore {
    if (this.instance === null) {
      this.instance = new SettingsStore();
    }
    this.instance.values = { ...DEFAULTS }; // the bug
    return this.instance;
  }

  get<K extends keyof Settings>(key: K): Settings[K] {
    return this.values[key];
  }

  set<K extends keyof Settings>(key: K, value: Settings[K]): void {
    this.values[key] = value;
  }
}

function applyFlags(argv: string[]) {
  if (argv.includes('--no-color')) SettingsStore.getInstance().set('color', false);
}

applyFlags(['list', '--no-color']);
assert.strictEqual(SettingsStore.getInstance().get('color'), true);
