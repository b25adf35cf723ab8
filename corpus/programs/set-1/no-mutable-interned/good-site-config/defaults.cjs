const defaults = {
  outDir: 'public',
  markdown: { tables: true, plugins: ['anchors'] },
};

exports.defaultConfig = () => JSON.parse(JSON.stringify(defaults));
