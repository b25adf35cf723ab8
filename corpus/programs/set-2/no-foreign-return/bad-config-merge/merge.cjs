module.exports = function merge(...sources) {
  const out = {};
  for (const source of sources) {
    for (const key of Object.keys(source)) out[key] = source[key];
  }
  return out;
};
