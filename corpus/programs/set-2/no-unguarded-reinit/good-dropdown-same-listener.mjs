import assert from 'node:assert';

const dropdowns = new WeakMap();

class Dropdown {
  open = false;
  toggle = () => {
    this.open = !this.open;
  };

  static getOrCreate(button) {
    if (!dropdowns.has(button)) dropdowns.set(button, new Dropdown());
    const dropdown = dropdowns.get(button);
    dropdown.bind(button);
    return dropdown;
  }

  bind(button) {
    button.removeEventListener('click', this.toggle);
    button.addEventListener('click', this.toggle);
  }
}

const button = new EventTarget();
Dropdown.getOrCreate(button);
const menu = Dropdown.getOrCreate(button);
button.dispatchEvent(new Event('click'));
assert.strictEqual(menu.open, true);
