import assert from 'node:assert';

const document = {
  createElement(tagName) {
    return { tagName, className: '', textContent: '', hidden: false };
  },
};

class Toast {
  constructor(text, level = 'info') {
    this.el = document.createElement('div');
    this.el.className = `toast toast-${level}`;
    this.el.textContent = text;
    return this.el; // the bug
  }

  dismiss() {
    this.el.hidden = true;
  }
}

const toast = new Toast('Changes saved', 'success');
assert.strictEqual(toast.textContent, 'Changes saved');
assert.throws(() => toast.dismiss(), TypeError);
