const assert = require('node:assert');
const { EventEmitter } = require('node:events');

function Feed(dial) {
  var self = this;
  self.socket = dial();
  self.online = true;
  self.messages = [];

  self.socket.on('message', function (text) {
    self.messages.push(text);
  });
  self.socket.once('close', function () {
    self.online = false;
    self = new Feed(dial); // the bug
  });
}

var sockets = [];
var feed = new Feed(function () {
  var socket = new EventEmitter();
  sockets.push(socket);
  return socket;
});
sockets[0].emit('message', 'first');
sockets[0].emit('close');
sockets[1].emit('message', 'second');
assert.strictEqual(feed.online, false);
assert.deepStrictEqual(feed.messages, ['first']);
