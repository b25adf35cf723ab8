import assert from 'node:assert';

class DeployCommand {
  constructor(argv) {
    this.target = argv[0];
    this.dryRun = argv.includes('--dry-run');
    if (!this.target) {
      return { ok: false, error: 'usage: deploy <target>' }; // the bug
    }
  }

  run() {
    return this.dryRun ? `would deploy ${this.target}` : `deployed ${this.target}`;
  }
}

assert.equal(new DeployCommand(['web']).run(), 'deployed web');
const empty = new DeployCommand([]);
assert.throws(() => empty.run(), /not a function/);
