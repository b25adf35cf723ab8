import assert from 'node:assert';

const document = {
  createElement: (tagName) => ({ tagName, className: '', textContent: '', hidden: false }),
};

class Toast {
  constructor(message, level = 'info') {
    this.el = document.createElement('div');
    this.el.className = `toast toast-${level}`;
    this.el.textContent = message;
    return this.el; // the bug
  }

  dismiss() {
    this.el.hidden = true;
  }
}

const toast = new Toast('Saved');
assert.equal(toast.textContent, 'Saved');
assert.throws(() => toast.dismiss(), TypeError);
