module.exports = function memoize(fn) {
  const results = new Map();
  return function (...args) {
    const key = JSON.stringify(args);
    if (!results.has(key)) results.set(key, fn(...args));
    return results.get(key); // the bug
  };
};
