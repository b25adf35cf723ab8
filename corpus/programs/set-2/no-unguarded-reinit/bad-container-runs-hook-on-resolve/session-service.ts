import type { Service } from './container';

export class SessionService implements Service {
  private sessions!: Set<string>;

  onInit() {
    this.sessions = new Set();
  }

  signIn(id: string) {
    this.sessions.add(id);
  }

  isSignedIn(id: string) {
    return this.sessions.has(id);
  }
}
