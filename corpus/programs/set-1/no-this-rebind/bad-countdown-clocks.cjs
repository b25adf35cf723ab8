const assert = require('node:assert');
const { EventEmitter } = require('node:events');

var self;

function Countdown(clock, seconds) {
  self = this; // the bug
  this.remaining = seconds;
  this.finished = false;
  clock.on('tick', this.onTick);
}

Countdown.prototype.onTick = function () {
  if (self.finished) return;
  self.remaining--;
  if (self.remaining === 0) self.finished = true;
};

var clock = new EventEmitter();
var eggs = new Countdown(clock, 10);
var pasta = new Countdown(clock, 20);
clock.emit('tick');
assert.strictEqual(eggs.remaining, 10);
assert.strictEqual(pasta.remaining, 18);
