const assert = require('node:assert');

class JobQueue {
  constructor(name, storage) {
    this.name = name;
    this.storage = storage;
    this.jobs = [];
    return this.init(); // the bug
  }

  async init() {
    const saved = await this.storage.get(this.name);
    this.jobs.push(...(saved || []));
    return this;
  }

  enqueue(job) {
    return this.jobs.push(job);
  }
}

const queue = new JobQueue('emails', new Map());
assert.ok(queue instanceof Promise);
assert.throws(() => queue.enqueue({ template: 'welcome' }), TypeError);
