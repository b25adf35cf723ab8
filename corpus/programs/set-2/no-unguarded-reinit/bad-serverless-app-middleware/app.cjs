function App() {
  this.stack = [];
}

App.prototype.use = function (middleware) {
  this.stack.push(middleware);
};

App.prototype.handle = function (request) {
  this.stack.forEach(function (middleware) {
    middleware(request);
  });
  return request;
};

module.exports = App;
