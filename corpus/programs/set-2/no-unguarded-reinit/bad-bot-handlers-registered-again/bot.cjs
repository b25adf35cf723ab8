const { EventEmitter } = require('node:events');

class Bot extends EventEmitter {
  sent = [];

  send(text) {
    this.sent.push(text);
  }
}

module.exports = Bot;
