const config = require('./config.cjs');

function connectionString(tenant) {
  const { database } = config; // the bug
  if (tenant) {
    database.name = `tenant_${tenant}`; // the bug
  }
  return `postgres://${database.host}/${database.name}`;
}

module.exports = { connectionString };
