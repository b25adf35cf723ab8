const assert = require('node:assert');

function Settings() {
  this.theme = 'light';
  this.fontSize = 14;
}

Settings.prototype.importFrom = function (text) {
  var self = this;
  try {
    self = JSON.parse(text); // the bug
  } catch (err) {
    return false;
  }
  self.imported = true;
  return true;
};

var settings = new Settings();
assert.strictEqual(settings.importFrom('{"theme":"dark","fontSize":18}'), true);
assert.strictEqual(settings.theme, 'light');
assert.strictEqual(settings.imported, undefined);
