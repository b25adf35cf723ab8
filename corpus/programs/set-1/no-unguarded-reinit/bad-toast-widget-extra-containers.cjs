var assert = require('node:assert');

var page = { children: [] };

var Toaster = (function () {
  var instance;

  function Toaster() {}

  Toaster.prototype.mount = function () {
    this.container = { className: 'toasts', children: [] };
    page.children.push(this.container);
  };

  Toaster.prototype.show = function (text) {
    this.container.children.push({ text: text });
  };

  return {
    getInstance: function () {
      instance = instance || new Toaster();
      instance.mount(); // the bug
      return instance;
    }
  };
})();

Toaster.getInstance().show('Saved');
Toaster.getInstance().show('Copied');
assert.strictEqual(page.children.length, 2);
