var assert = require('node:assert');
var Job = require('./job.cjs');

var deploy = new Job('deploy');
var build = new Job('build', deploy);
build.start().then(function () {
  assert.strictEqual(build.status, 'running');
  assert.strictEqual(deploy.output, 'build: ok');
});
