class SessionStore {
  init(options) {
    this.ttl = options.ttl;
    this.sessions = new Map();
  }

  save(id, data) {
    this.sessions.set(id, { data, expires: Date.now() + this.ttl });
  }

  find(id) {
    return this.sessions.get(id)?.data;
  }
}

module.exports = new SessionStore();
