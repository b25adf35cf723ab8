const assert = require('node:assert');

var DEFAULTS = { placement: 'top', delay: 200 };

function Tooltip(text, options) {
  var _this = this;
  _this.text = text;
  _this = Object.assign({}, _this, DEFAULTS, options); // the bug
  _this.visible = false;
}

Tooltip.prototype.render = function () {
  return '<div class="tip tip-' + this.placement + '">' + this.text + '</div>';
};

var tip = new Tooltip('Save', { placement: 'left' });
assert.strictEqual(tip.render(), '<div class="tip tip-undefined">Save</div>');
assert.strictEqual(tip.delay, undefined);
