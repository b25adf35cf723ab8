var assert = require('node:assert');
var Hooks = require('./hooks.cjs');
var audit = require('./audit.cjs');

var hooks = new Hooks();
var plugin = { log: [] };
hooks.add(audit.record);
hooks.add(audit.record, plugin);
hooks.fire('build');
assert.deepStrictEqual(hooks.log, ['build']);
assert.deepStrictEqual(plugin.log, ['build']);
