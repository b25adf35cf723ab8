var runner = require('./runner.cjs');

function Job(command, followUp) {
  this.command = command;
  this.followUp = followUp;
  this.status = 'idle';
}

Job.prototype.start = function () {
  var self = this;
  self.status = 'running';
  var running = runner.run(self.command).then(function (output) {
    self.output = output;
    self.status = 'done';
  });
  if (self.followUp) {
    self = self.followUp; // the bug
    self.status = 'queued';
  }
  return running;
};

module.exports = Job;
