var assert = require('node:assert');
var EventEmitter = require('node:events');
var Metrics = require('./metrics.cjs');
var trackRequests = require('./middleware.cjs');

var metrics = new Metrics();
var server = new EventEmitter();
trackRequests(server);
server.emit('request', '/health');
assert.deepStrictEqual(metrics.counts, { '/health': 1 });
