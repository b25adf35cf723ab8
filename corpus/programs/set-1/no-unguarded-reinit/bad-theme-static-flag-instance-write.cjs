const assert = require('node:assert');

class ThemeManager {
  static instance;
  static ready = false;

  static getInstance() {
    if (!ThemeManager.instance) {
      ThemeManager.instance = new ThemeManager();
    }
    if (!ThemeManager.ready) { // the bug
      ThemeManager.instance.setup(); // the bug
    }
    return ThemeManager.instance;
  }

  setup() {
    this.current = 'light';
    this.subscribers = [];
    this.ready = true;
  }

  switchTo(theme) {
    this.current = theme;
    this.subscribers.forEach((notify) => notify(theme));
  }
}

ThemeManager.getInstance().switchTo('dark');
assert.strictEqual(ThemeManager.getInstance().current, 'light');
