const { defaultConfig } = require('./defaults.cjs');

exports.loadConfig = function (site) {
  const config = defaultConfig();
  if (site.outDir) config.outDir = site.outDir;
  for (const plugin of site.plugins || []) {
    config.markdown.plugins.push(plugin);
  }
  return config;
};
