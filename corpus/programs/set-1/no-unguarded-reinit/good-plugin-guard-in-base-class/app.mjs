import { EventEmitter } from 'node:events';

export class App extends EventEmitter {
  plugins = new Map();

  plugin(Type) {
    if (!this.plugins.has(Type)) this.plugins.set(Type, new Type());
    const plugin = this.plugins.get(Type);
    plugin.start(this);
    return plugin;
  }
}
