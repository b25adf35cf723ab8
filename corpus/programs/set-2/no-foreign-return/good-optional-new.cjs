var assert = require('node:assert');

function ProgressBar(total) {
  if (!(this instanceof ProgressBar)) {
    return new ProgressBar(total);
  }
  this.total = total;
  this.done = 0;
}

ProgressBar.prototype.tick = function () {
  this.done += 1;
  return Math.round((100 * this.done) / this.total) + '%';
};

assert.ok(ProgressBar(4) instanceof ProgressBar);
assert.strictEqual(new ProgressBar(4).tick(), '25%');
