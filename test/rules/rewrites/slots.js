// Each kind of slot, as the source text that declares, reads, fills and empties it.

function variable(place, declarations) {
  return {
    place,
    read: place,
    write: (value) => `${place} = ${value}`,
    clear: `${place} = undefined`,
    ...declarations,
  };
}

function mapEntry(map, key, declarations) {
  const write = (value) => `${map}.set(${key}, ${value})`;
  return {
    read: `${map}.get(${key})`,
    has: `${map}.has(${key})`,
    write,
    clear: `${map}.delete(${key})`,
    ...declarations,
  };
}

function objectEntry(object, key, declarations) {
  const place = `${object}[${key}]`;
  return { ...variable(place, declarations), has: `${key} in ${object}`, clear: `delete ${place}` };
}

/** `top` is declared in the module, `member` in the owning class. */
export const slots = {
  'module variable': { make: ({ slot }) => variable(slot, { top: `let ${slot};` }) },
  static: { make: ({ Owner, slot }) => variable(`${Owner}.${slot}`, { member: `static ${slot};` }) },
  'private static': { make: ({ Owner, slot }) => variable(`${Owner}.#${slot}`, { member: `static #${slot};` }) },
  global: { make: ({ slot, unique }) => variable(`globalThis.${slot}${unique}`) },
  property: { perInstance: true, make: ({ slot }) => variable(`this.${slot}`) },
  'private field': { perInstance: true, make: ({ slot }) => variable(`this.#${slot}`, { member: `#${slot};` }) },
  'module map': { keyed: true, make: ({ slot }, key) => mapEntry(slot, key, { top: `const ${slot} = new Map();` }) },
  'module object': { keyed: true, make: ({ slot }, key) => objectEntry(slot, key, { top: `const ${slot} = {};` }) },
  'private static map': {
    keyed: true,
    make: ({ Owner, slot }, key) => mapEntry(`${Owner}.#${slot}`, key, { member: `static #${slot} = new Map();` }),
  },
  'object from a static block': {
    keyed: true,
    make: ({ Owner, slot }, key) =>
      objectEntry(`${Owner}.${slot}`, key, { member: `static { this.${slot} = Object.create(null); }` }),
  },
  'map in a field': {
    keyed: true,
    perInstance: true,
    make: ({ slot }, key) => mapEntry(`this.${slot}`, key, { member: `${slot} = new Map();` }),
  },
};
