exports.run = function (command) {
  return new Promise(function (resolve) {
    setImmediate(resolve, command + ': ok');
  });
};
