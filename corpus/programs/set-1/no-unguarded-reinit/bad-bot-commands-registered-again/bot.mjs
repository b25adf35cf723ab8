export class Bot {
  constructor() {
    this.commands = [];
  }

  command(name, handler) {
    this.commands.push({ name, handler });
  }

  dispatch(text) {
    return this.commands.filter((c) => text.startsWith(`/${c.name}`)).map((c) => c.handler(text));
  }
}
