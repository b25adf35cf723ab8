var assert = require('node:assert');

function Tooltip(text, options) {
  this.text = text;
  this.options = options || Tooltip.defaults; // the bug
}

Tooltip.defaults = { placement: 'top', delay: 200 };

Tooltip.prototype.fit = function (spaceAbove) {
  if (spaceAbove < 40) {
    this.options.placement = 'bottom'; // the bug
  }
};

Tooltip.prototype.render = function () {
  return '<div class="tip tip-' + this.options.placement + '">' + this.text + '</div>';
};

var header = new Tooltip('Menu');
var footer = new Tooltip('Help');
header.fit(8);
footer.fit(600);
assert.strictEqual(footer.render(), '<div class="tip tip-bottom">Help</div>');
