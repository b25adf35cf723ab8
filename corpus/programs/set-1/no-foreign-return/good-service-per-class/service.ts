const instances = new Map<Function, Service>();

export abstract class Service {
  constructor() {
    const existing = instances.get(new.target);
    if (existing) {
      return existing;
    }
    instances.set(new.target, this);
  }
}
