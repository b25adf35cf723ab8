const autoBind = require('./auto-bind.cjs');

module.exports = class HealthHandler {
  constructor(version) {
    this.version = version;
    return autoBind(this);
  }

  status() {
    return { ok: true, version: this.version };
  }
};
