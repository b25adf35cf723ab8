module.exports = function autoBind(target) {
  const proto = Object.getPrototypeOf(target);
  for (const name of Object.getOwnPropertyNames(proto)) {
    if (name !== 'constructor' && typeof target[name] === 'function') {
      target[name] = target[name].bind(target);
    }
  }
  return target;
};
