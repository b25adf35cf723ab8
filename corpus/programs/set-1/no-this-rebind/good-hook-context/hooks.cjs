function Hooks() {
  this.handlers = [];
  this.log = [];
}

Hooks.prototype.add = function (handler, context) {
  var that = this;
  if (context) that = context;
  this.handlers.push(function (event) {
    handler.call(that, event);
  });
};

Hooks.prototype.fire = function (event) {
  this.handlers.forEach(function (handler) {
    handler(event);
  });
};

module.exports = Hooks;
