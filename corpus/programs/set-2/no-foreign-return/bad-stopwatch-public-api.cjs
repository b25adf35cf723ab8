'use strict';
var assert = require('node:assert');

function Stopwatch(clock) {
  var startedAt = 0;
  this.laps = [];
  var self = this;

  function start() {
    startedAt = clock();
  }

  function lap() {
    self.laps.push(clock() - startedAt);
  }

  return { start: start, lap: lap }; // the bug
}

Stopwatch.prototype.best = function () {
  return Math.min.apply(null, this.laps);
};

var watch = new Stopwatch(Date.now);
watch.start();
watch.lap();
assert.throws(function () { watch.best(); }, TypeError);
