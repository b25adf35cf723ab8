import assert from 'node:assert';
import { FeatureFlags } from './feature-flags.mjs';

FeatureFlags.getInstance().enable('newCheckout');
assert.strictEqual(FeatureFlags.getInstance().isOn('newCheckout'), true);
assert.strictEqual(FeatureFlags.getInstance().flags.size, 2);
