export interface Service {
  onInit?(): void;
}

export class Container {
  private singletons = new Map<Function, Service>();

  resolve<T extends Service>(type: new () => T): T {
    let service = this.singletons.get(type) as T | undefined;
    if (service === undefined) {
      service = new type();
      this.singletons.set(type, service);
    }
    service.onInit?.(); // the bug
    return service;
  }
}
