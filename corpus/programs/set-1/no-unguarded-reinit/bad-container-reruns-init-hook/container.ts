export interface Service {
  onInit?(): void;
}

export class Container {
  private singletons = new Map<new () => Service, Service>();

  resolve<T extends Service>(type: new () => T): T {
    if (!this.singletons.has(type)) {
      this.singletons.set(type, new type());
    }
    const service = this.singletons.get(type) as T;
    service.onInit?.(); // the bug
    return service;
  }
}
