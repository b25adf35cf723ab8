class Workspace {
  constructor() {
    this.pending = new Set();
  }

  static current() {
    const workspace = Workspace._current || (Workspace._current = new Workspace());
    process.on('exit', () => workspace.cleanup()); // the bug
    return workspace;
  }

  track(name) {
    this.pending.add(name);
  }

  cleanup() {
    this.pending.clear();
  }
}

module.exports = { Workspace };
