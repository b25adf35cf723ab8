var assert = require('node:assert');

var rooms = {};

function Room(name) {
  var self = rooms[name] || this;
  rooms[name] = self;
  self.name = name;
  self.history = []; // the bug
  return self;
}

Room.prototype.say = function (text) {
  this.history.push(text);
};

Room.prototype.recent = function (count) {
  return this.history.slice(-count);
};

var lobby = new Room('lobby');
lobby.say('Match starts in five minutes');
var joined = new Room('lobby');
assert.strictEqual(joined, lobby);
assert.deepStrictEqual(joined.recent(10), []);
