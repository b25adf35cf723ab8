import assert from 'node:assert';

class Version {
  constructor(input) {
    if (input instanceof Version) {
      return input;
    }
    [this.major, this.minor, this.patch] = input.split('.').map(Number);
  }

  isNewerThan(input) {
    const other = new Version(input);
    return (this.major - other.major || this.minor - other.minor || this.patch - other.patch) > 0;
  }
}

const installed = new Version('2.4.1');
assert.ok(new Version(installed) instanceof Version);
assert.ok(installed.isNewerThan('2.3.9'));
assert.ok(new Version('3.0.0').isNewerThan(installed));
