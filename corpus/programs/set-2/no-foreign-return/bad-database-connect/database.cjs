const driver = require('./driver.cjs');

class Database {
  constructor(name) {
    this.name = name;
    return driver.connect(name).then((connection) => { // the bug
      this.connection = connection;
      return this;
    });
  }

  isConnected() {
    return Boolean(this.connection);
  }
}

module.exports = Database;
