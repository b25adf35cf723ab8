const assert = require('node:assert');
const { EventEmitter } = require('node:events');

function Toolbar(buttons) {
  var self = this;
  self.clicks = 0;

  buttons.forEach(function (button) {
    button.on('click', function () {
      self.clicks++;
    });
    button.on('click', function () {
      var self = this;
      self.pressed = !self.pressed;
    });
  });
}

var bold = new EventEmitter();
var toolbar = new Toolbar([bold, new EventEmitter()]);
bold.emit('click');
assert.strictEqual(toolbar.clicks, 1);
assert.strictEqual(bold.pressed, true);
assert.strictEqual(toolbar.pressed, undefined);
