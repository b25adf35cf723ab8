export class Pool {
  #free = [];

  take() {
    return this.#free.pop();
  }

  release(item) {
    this.#free.push(item);
  }
}
