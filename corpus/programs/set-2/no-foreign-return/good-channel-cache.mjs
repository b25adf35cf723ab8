import assert from 'node:assert';

const channels = new Map();

class Channel {
  constructor(name) {
    const existing = channels.get(name);
    if (existing) return existing;
    this.name = name;
    this.members = new Set();
    channels.set(name, this);
  }

  join(id) {
    return this.members.add(id).size;
  }
}

new Channel('general').join(1);
const general = new Channel('general');
assert.ok(general instanceof Channel);
assert.equal(general.join(2), 2);
