const builtins = require('./builtins.cjs');

class CommandRegistry {
  commands = [];

  static getInstance() {
    if (!this.instance) {
      this.instance = new CommandRegistry();
    }
    this.instance.registerBuiltins(); // the bug
    return this.instance;
  }

  registerBuiltins() {
    for (const command of builtins) this.register(command);
  }

  register(command) {
    this.commands.push(command);
  }

  names() {
    return this.commands.map((command) => command.name);
  }
}

module.exports = { CommandRegistry };
