var Metrics = require('./metrics.cjs');

module.exports = function trackRequests(server) {
  server.on('request', new Metrics().increment);
};
