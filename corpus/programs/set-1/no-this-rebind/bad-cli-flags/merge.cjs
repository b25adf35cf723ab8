module.exports = function merge(base, overrides) {
  var result = {};
  Object.keys(base).forEach(function (key) {
    result[key] = overrides[key] === undefined ? base[key] : overrides[key];
  });
  return result;
};
