import assert from 'node:assert';

class Singleton {
  private static instances = new Map<Function, Singleton>();

  constructor() {
    const existing = Singleton.instances.get(new.target);
    if (existing) return existing;
    Singleton.instances.set(new.target, this);
  }
}

class EventBus extends Singleton {
  private handlers: Record<string, Array<() => void>> = {}; // the bug

  on(topic: string, handler: () => void) {
    (this.handlers[topic] ??= []).push(handler);
  }

  publish(topic: string) {
    this.handlers[topic]?.forEach((handler) => handler());
  }
}

let refreshed = false;
const sidebarBus = new EventBus();
sidebarBus.on('saved', () => (refreshed = true));
const editorBus = new EventBus();
editorBus.publish('saved');
assert.strictEqual(editorBus, sidebarBus);
assert.strictEqual(refreshed, false);
