module.exports = function autoBind(self) {
  for (const key of Object.getOwnPropertyNames(Object.getPrototypeOf(self))) {
    if (key !== 'constructor' && typeof self[key] === 'function') {
      self[key] = self[key].bind(self);
    }
  }
  return self;
};
