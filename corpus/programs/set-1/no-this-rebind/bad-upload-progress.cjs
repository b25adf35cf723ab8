const assert = require('node:assert');

function Upload(name, size) {
  this.name = name;
  this.size = size;
  this.state = 'waiting';
}

Upload.prototype.start = function (done) {
  that = this; // the bug
  that.state = 'sending';
  setTimeout(function () {
    that.state = 'complete';
    done(that.name);
  }, 1);
};

var uploads = [new Upload('cover.png', 2048), new Upload('notes.pdf', 512)];
var completed = [];
uploads.forEach(function (upload) {
  upload.start(function (name) {
    completed.push(name);
    if (completed.length < uploads.length) return;
    assert.deepStrictEqual(completed, ['notes.pdf', 'notes.pdf']);
    assert.strictEqual(uploads[0].state, 'sending');
  });
});
