import assert from 'node:assert';

const canvas = new EventTarget();
let instance = null;

class InputManager {
  constructor(target) {
    if (instance === null) {
      instance = this;
      this.pressed = [];
    }
    instance.bindEvents(target); // the bug
    return instance;
  }

  bindEvents(target) {
    target.addEventListener('keydown', (event) => this.pressed.push(event.key));
  }

  drain() {
    return this.pressed.splice(0);
  }
}

const menuInput = new InputManager(canvas);
const levelInput = new InputManager(canvas);
canvas.dispatchEvent(Object.assign(new Event('keydown'), { key: 'Space' }));
assert.strictEqual(menuInput, levelInput);
assert.deepStrictEqual(levelInput.drain(), ['Space', 'Space']);
