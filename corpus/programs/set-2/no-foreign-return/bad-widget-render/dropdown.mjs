import { h } from './dom.mjs';

export class Dropdown {
  constructor(options) {
    this.options = options;
    this.open = false;
    return this.render(); // the bug
  }

  toggle() {
    this.open = !this.open;
  }

  render() {
    return h('ul', { hidden: !this.open }, ...this.options.map((label) => h('li', {}, label)));
  }
}
