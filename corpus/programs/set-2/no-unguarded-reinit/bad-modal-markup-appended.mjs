import assert from 'node:assert';

const body = {
  children: [],
  appendChild(node) {
    this.children.push(node);
  },
};

class ConfirmDialog {
  static #instance;

  static get instance() {
    ConfirmDialog.#instance ??= new ConfirmDialog();
    ConfirmDialog.#instance.#mount(); // the bug
    return ConfirmDialog.#instance;
  }

  #mount() {
    this.root = { className: 'confirm-dialog', hidden: true, text: '' };
    body.appendChild(this.root);
  }

  open(text) {
    Object.assign(this.root, { text, hidden: false });
  }

  close() {
    this.root.hidden = true;
  }
}

ConfirmDialog.instance.open('Delete this draft?');
ConfirmDialog.instance.close();
assert.strictEqual(body.children.length, 2);
assert.strictEqual(body.children[0].hidden, false);
