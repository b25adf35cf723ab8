import assert from 'node:assert';
import { EventEmitter } from 'node:events';

const router = new EventEmitter();

class Analytics {
  constructor() {
    this.events = [];
    this.isInitialized = false;
  }

  init() {
    if (this.isInitialized) return; // the bug
    router.on('navigate', (path) => this.track('pageview', { path }));
    this.initialized = true;
  }

  track(name, props = {}) {
    this.events.push({ name, ...props });
  }
}

let client;

export function useAnalytics() {
  if (!client) client = new Analytics();
  client.init(); // the bug
  return client;
}

useAnalytics().track('open');
const analytics = useAnalytics();
router.emit('navigate', '/pricing');
assert.strictEqual(analytics.events.filter((e) => e.name === 'pageview').length, 2);
