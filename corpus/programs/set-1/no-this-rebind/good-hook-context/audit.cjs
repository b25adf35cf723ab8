exports.record = function (event) {
  this.log.push(event);
};
