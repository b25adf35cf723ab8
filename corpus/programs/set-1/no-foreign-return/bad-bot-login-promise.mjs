import assert from 'node:assert';

const gateway = {
  identify(token, callback) {
    setImmediate(() => callback(token ? null : new Error('missing token'), 'session-1'));
  },
};

class ChatBot {
  constructor(token) {
    this.commands = new Map();
    return new Promise((resolve, reject) => { // the bug
      gateway.identify(token, (err, sessionId) => {
        if (err) return reject(err);
        this.sessionId = sessionId;
        resolve(this);
      });
    });
  }

  command(name, handler) {
    this.commands.set(name, handler);
  }
}

const bot = new ChatBot('example');
assert.throws(() => bot.command('ping', () => 'pong'), TypeError);
assert.strictEqual(bot instanceof ChatBot, false);
