const assert = require('node:assert');
const { mock } = require('node:test');
const { heartbeatFor } = require('./devices.cjs');

mock.timers.enable({ apis: ['setInterval'] });
heartbeatFor('thermostat');
const heartbeat = heartbeatFor('thermostat');
mock.timers.tick(5000);
assert.strictEqual(heartbeat.beats, 1);
heartbeat.stop();
mock.timers.reset();
