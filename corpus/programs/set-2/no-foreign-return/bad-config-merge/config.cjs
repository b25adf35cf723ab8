const merge = require('./merge.cjs');

module.exports = class BuildConfig {
  constructor(overrides = {}) {
    this.outDir = 'dist';
    this.mode = 'development';
    return merge(this, overrides); // the bug
  }

  shouldMinify() {
    return this.mode === 'production';
  }
};
