const instances = new Map<Function, Service>();

export abstract class Service {
  constructor() {
    const known = instances.get(new.target);
    if (known) return known;
    instances.set(new.target, this);
  }
}
