class Controller {
  constructor(basePath) {
    this.basePath = basePath;
    return { // the bug
      basePath,
      index: () => this.index(),
    };
  }

  index() {
    return { status: 200, body: [] };
  }
}

module.exports = { Controller };
