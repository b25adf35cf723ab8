var parseArgs = require('node:util').parseArgs;
var merge = require('./merge.cjs');

function Config() {
  this.out = 'dist';
  this.minify = false;
}

Config.prototype.applyFlags = function (args) {
  var self = this,
    options = { out: { type: 'string' }, minify: { type: 'boolean' } };
  self = merge(self, parseArgs({ args: args, options: options }).values); // the bug
  if (!self.out) throw new Error('--out must not be empty');
};

module.exports = Config;
