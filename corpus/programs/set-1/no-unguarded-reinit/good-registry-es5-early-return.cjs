var assert = require('node:assert');

function HelperRegistry() {
  if (HelperRegistry._instance) {
    return HelperRegistry._instance;
  }
  HelperRegistry._instance = this;
  this.init();
}

HelperRegistry.prototype.init = function () {
  this.helpers = {};
};

HelperRegistry.prototype.register = function (name, fn) {
  this.helpers[name] = fn;
};

new HelperRegistry().register('upper', function (text) {
  return text.toUpperCase();
});
assert.strictEqual(new HelperRegistry().helpers.upper('sale'), 'SALE');
