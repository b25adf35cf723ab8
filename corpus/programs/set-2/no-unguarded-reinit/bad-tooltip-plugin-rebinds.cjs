var assert = require('node:assert');

function Tooltip(element, text) {
  this.element = element;
  this.text = text;
  this.visible = false;
}

Tooltip.prototype.init = function () {
  var self = this;
  this.element.addEventListener('click', function () {
    self.visible = !self.visible;
  });
};

function tooltip(element, text) {
  var plugin = element._tooltip;
  if (!plugin) {
    plugin = element._tooltip = new Tooltip(element, text);
  }
  plugin.init(); // the bug
  return plugin;
}

var helpIcon = new EventTarget();
tooltip(helpIcon, 'Your card is charged monthly');
var tip = tooltip(helpIcon);
helpIcon.dispatchEvent(new Event('click'));
assert.strictEqual(tip.visible, false);
