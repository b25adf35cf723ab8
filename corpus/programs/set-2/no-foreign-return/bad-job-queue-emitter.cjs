var assert = require('node:assert');
var EventEmitter = require('node:events');

var JobQueue = function (name) {
  var emitter = new EventEmitter();
  this.name = name;
  this.jobs = [];
  this.emitter = emitter;
  emitter.on('job', this.push.bind(this));
  return emitter; // the bug
};

JobQueue.prototype = {
  push: function (job) {
    this.jobs.push(job);
  },
  size: function () {
    return this.jobs.length;
  }
};

var queue = new JobQueue('thumbnails');
queue.emit('job', { id: 1 });
assert.strictEqual(queue.size, undefined);
assert.ok(!(queue instanceof JobQueue));
