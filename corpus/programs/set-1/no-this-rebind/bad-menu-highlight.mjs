import assert from 'node:assert';

class MenuItem {
  constructor(label, parent = null) {
    this.label = label;
    this.parent = parent;
    this.expanded = false;
    this.highlighted = false;
  }

  reveal(afterAnimation) {
    let self = this;
    afterAnimation(function () {
      self.highlighted = true;
    });
    while (self.parent) {
      self = self.parent; // the bug
      self.expanded = true;
    }
  }
}

const file = new MenuItem('File');
const recent = new MenuItem('Recent', file);
const report = new MenuItem('report.txt', recent);
report.reveal(queueMicrotask);
await Promise.resolve();
assert.strictEqual(report.highlighted, false);
assert.strictEqual(file.highlighted, true);
