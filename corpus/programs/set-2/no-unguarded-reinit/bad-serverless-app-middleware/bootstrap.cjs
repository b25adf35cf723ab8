const App = require('./app.cjs');

let cachedApp;

module.exports = function bootstrap(accessLog) {
  cachedApp = cachedApp || new App();
  cachedApp.use((request) => accessLog.push(request.path)); // the bug
  return cachedApp;
};
