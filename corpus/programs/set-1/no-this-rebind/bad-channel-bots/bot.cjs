'use strict';

let self;

class GreeterBot {
  constructor(channel, greeting) {
    this.channel = channel;
    this.greeting = greeting;
  }

  start() {
    self = this; // the bug
    this.channel.on('join', function (handle) {
      self.channel.say(`${self.greeting}, ${handle}!`);
    });
  }
}

module.exports = GreeterBot;
