import assert from 'node:assert';

let instance = null;

class FeatureFlags {
  constructor() {
    if (instance) {
      return instance;
    }
    this.enabled = new Set();
    instance = this;
  }

  enable(name) {
    this.enabled.add(name);
  }

  isOn(name) {
    return this.enabled.has(name);
  }
}

new FeatureFlags().enable('new-checkout');
const flags = new FeatureFlags();
assert.ok(flags instanceof FeatureFlags);
assert.ok(flags.isOn('new-checkout'));
