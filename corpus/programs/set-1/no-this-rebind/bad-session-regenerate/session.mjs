import { randomUUID } from 'node:crypto';

export class Session {
  constructor(store) {
    this.store = store;
    this.id = randomUUID();
    this.userId = null;
    store.set(this.id, this);
  }

  signIn(userId) {
    let self = this;
    self.store.delete(self.id);
    self = new Session(self.store); // the bug
    self.userId = userId;
  }
}
