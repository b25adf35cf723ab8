export const anyHost = () => true;
export const isClass = (host) => host.isClass;
export const hasConstructor = (host) => host.hasConstructor;
export const isClassWithConstructor = (host) => host.isClass && host.hasConstructor;

/** The parameters of a factory that builds the host from numbers and strings. */
export const valueList = (host) => host.values.map(({ name }) => name).join(', ');

/** Asynchronous work that can fail once and then succeed. */
export const LOADER = `async function plantedLoad() {
  const response = await fetch('/settings.json');
  return response.json();
}`;
