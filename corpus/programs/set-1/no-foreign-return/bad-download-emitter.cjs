var assert = require('node:assert');
var EventEmitter = require('node:events');

function Download(fileName, size) {
  var emitter = new EventEmitter();
  this.fileName = fileName;
  this.size = size;
  this.cancelled = false;

  process.nextTick(function () {
    emitter.emit('start', fileName);
  });

  return emitter; // the bug
}

Download.prototype.cancel = function () {
  this.cancelled = true;
};

var download = new Download('backup.zip', 2048);
download.on('start', function (name) {
  assert.strictEqual(name, 'backup.zip');
});
assert.throws(function () { download.cancel(); }, TypeError);
