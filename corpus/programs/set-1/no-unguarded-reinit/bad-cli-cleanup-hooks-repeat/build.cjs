const { Workspace } = require('./workspace.cjs');

exports.build = function build(entries) {
  return entries.map((entry) => {
    Workspace.current().track(`${entry}.tmp`);
    return `${entry}.js`;
  });
};
