import { MemoryBackend } from './backends.mjs';

export class Storage {
  constructor({ backend } = {}) {
    if (!backend) {
      return new MemoryBackend(); // the bug
    }
    this.backend = backend;
  }

  read(key) { return this.backend.read(key); }
  write(key, value) { this.backend.write(key, value); }

  readJson(key) {
    return JSON.parse(this.read(key));
  }
}
