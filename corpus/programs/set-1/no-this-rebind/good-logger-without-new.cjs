const assert = require('node:assert');

function Logger(prefix) {
  var self = this;
  if (!(self instanceof Logger)) {
    self = Object.create(Logger.prototype);
  }
  self.prefix = prefix;
  self.lines = [];
  self.info = function (text) {
    self.lines.push('[' + self.prefix + '] ' + text);
  };
  return self;
}

var http = Logger('http');
var db = new Logger('db');
http.info('listening');
db.info('connected');
assert.ok(http instanceof Logger);
assert.deepStrictEqual(http.lines, ['[http] listening']);
assert.deepStrictEqual(db.lines, ['[db] connected']);
