import assert from 'node:assert';
import { EventEmitter } from 'node:events';

const router = new EventEmitter();

class Analytics {
  private static instance: Analytics | null = null;
  private initialized = false;
  readonly queue: string[] = [];

  static getInstance(): Analytics {
    this.instance ??= new Analytics();
    this.instance.initialize(); // the bug
    return this.instance;
  }

  private initialize(): void {
    if (this.initialized) return; // the bug
    router.on('navigate', (path: string) => this.track(`view:${path}`));
  }

  track(event: string): void {
    this.queue.push(event);
  }
}

Analytics.getInstance().track('signup');
const analytics = Analytics.getInstance();
router.emit('navigate', '/pricing');
assert.deepStrictEqual(analytics.queue, ['signup', 'view:/pricing', 'view:/pricing']);
