var assert = require('node:assert');
var EventEmitter = require('node:events');

function Dropdown(element) {
  this.element = element;
  this.isOpen = false;
}

Dropdown.prototype._init = function () {
  this.element.on('click', this.toggle.bind(this));
};

Dropdown.prototype.toggle = function () {
  this.isOpen = !this.isOpen;
};

function dropdown(element) {
  var widget = element.data.dropdown;
  if (!widget) {
    widget = element.data.dropdown = new Dropdown(element);
  }
  widget._init(); // the bug
  return widget;
}

var button = new EventEmitter();
button.data = {};

dropdown(button);
var menu = dropdown(button);
button.emit('click');
assert.strictEqual(menu.isOpen, false);
