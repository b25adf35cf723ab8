const DEFAULTS = { newCheckout: false, darkMode: true };

export class FeatureFlags {
  static getInstance() {
    FeatureFlags.instance ||= new FeatureFlags();
    FeatureFlags.instance.init();
    return FeatureFlags.instance;
  }

  init() {
    this.flags ??= new Map();
    for (const [name, value] of Object.entries(DEFAULTS)) {
      if (!this.flags.has(name)) this.flags.set(name, value);
    }
  }

  enable(name) {
    this.flags.set(name, true);
  }

  isOn(name) {
    return this.flags.get(name) === true;
  }
}
