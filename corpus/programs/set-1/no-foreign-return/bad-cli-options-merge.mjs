import assert from 'node:assert';

const DEFAULTS = { outDir: 'dist', minify: false, watch: false };

class BuildOptions {
  constructor(flags = {}) {
    return Object.assign({}, DEFAULTS, flags); // the bug
  }

  toArgs() {
    const args = ['--out-dir', this.outDir];
    if (this.minify) args.push('--minify');
    if (this.watch) args.push('--watch');
    return args;
  }
}

const options = new BuildOptions({ minify: true });
assert.strictEqual(options.outDir, 'dist');
assert.throws(() => options.toArgs(), TypeError);
