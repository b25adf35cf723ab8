import assert from 'node:assert';

let current: Dialog | null = null;

class Dialog {
  visible = false;

  constructor(readonly title: string) {}

  open(): void {
    current?.close();
    current = this;
    this.visible = true;
  }

  close(): void {
    this.visible = false;
    if (current === this) current = null;
  }
}

const keyboard = new EventTarget();
keyboard.addEventListener('escape', () => current?.close());

const share = new Dialog('Share');
const rename = new Dialog('Rename');
share.open();
rename.open();
assert.deepStrictEqual([share.visible, rename.visible], [false, true]);
keyboard.dispatchEvent(new Event('escape'));
assert.strictEqual(rename.visible, false);
