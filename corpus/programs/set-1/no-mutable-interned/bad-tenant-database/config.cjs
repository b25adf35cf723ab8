module.exports = {
  port: 3000,
  database: { host: 'db.example.com', name: 'shared', poolSize: 5 },
};
