var assert = require('node:assert');
var Config = require('./config.cjs');

var config = new Config();
config.applyFlags(['--out', 'public', '--minify']);
assert.strictEqual(config.out, 'dist');
assert.strictEqual(config.minify, false);
