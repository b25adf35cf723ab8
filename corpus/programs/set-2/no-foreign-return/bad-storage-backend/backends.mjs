export class MemoryBackend {
  items = new Map();
  read(key) { return this.items.get(key); }
  write(key, value) { this.items.set(key, value); }
}
