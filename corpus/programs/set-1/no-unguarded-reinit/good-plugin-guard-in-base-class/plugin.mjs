export class Plugin {
  #started = false;

  start(app) {
    if (this.#started) return;
    this.#started = true;
    this.setup(app);
  }
}

export class AuditPlugin extends Plugin {
  setup(app) {
    this.entries = [];
    app.on('save', (id) => this.entries.push(id));
  }
}
