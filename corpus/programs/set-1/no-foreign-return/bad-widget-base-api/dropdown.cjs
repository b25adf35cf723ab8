const Widget = require('./widget.cjs');

class Dropdown extends Widget {
  constructor(id, options) {
    super(id);
    this.options = options;
  }

  select(index) {
    this.value = this.options[index];
    this.hide();
  }
}

module.exports = Dropdown;
