const driver = require('./driver.cjs');

class Database {
  constructor(options) {
    if (!Database.pool) {
      Database.pool = driver.createPool(options);
    }
    return Database.pool; // the bug
  }

  findById(table, id) {
    return Database.pool.select(table).find((row) => row.id === id);
  }
}

module.exports = Database;
