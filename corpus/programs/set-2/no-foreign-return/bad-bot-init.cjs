const assert = require('node:assert');

class ModerationBot {
  constructor(options) {
    this.prefix = options.prefix || '!';
    this.commands = new Map();
    return this.init(); // the bug
  }

  async init() {
    this.bannedWords = await Promise.resolve(['spam']);
    return this;
  }

  command(name, handler) {
    this.commands.set(this.prefix + name, handler);
  }
}

const bot = new ModerationBot({ prefix: '?' });
assert.ok(bot instanceof Promise);
assert.throws(() => bot.command('ping', () => 'pong'), TypeError);
