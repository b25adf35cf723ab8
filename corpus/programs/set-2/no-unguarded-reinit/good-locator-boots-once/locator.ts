export interface Bootable {
  boot(): void;
}

const services = new Map<Function, Bootable>();
const booted = new WeakSet<Bootable>();

export function locate<T extends Bootable>(type: new () => T): T {
  const service = (services.get(type) as T) ?? new type();
  services.set(type, service);
  if (!booted.has(service)) {
    booted.add(service);
    service.boot();
  }
  return service;
}
