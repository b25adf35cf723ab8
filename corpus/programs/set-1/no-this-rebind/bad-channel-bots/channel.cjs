const { EventEmitter } = require('node:events');

module.exports = class Channel extends EventEmitter {
  log = [];

  say(text) {
    this.log.push(text);
  }
};
