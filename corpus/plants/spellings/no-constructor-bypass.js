import { isClass } from './shared.js';

export default [
  {
    name: 'Object.create of this.prototype',
    fits: isClass,
    write: () => ({
      members: [
        `#plantedId = 1;`,
        `plantedRead() { return this.#plantedId; }`,
        `static plantedGet(data) {
            const revived = «Object.create(this.prototype)¦new this()»; // reported
            return Object.assign(revived, data);
          }`,
      ],
    }),
  },
  {
    name: 'clone by getPrototypeOf',
    fits: isClass,
    write: ({ name }) => ({
      members: [
        `#plantedCheck() { return true; }`,
        `plantedRead() { return this.#plantedCheck(); }`,
        `plantedClone() {
            return Object.assign(«Object.create(Object.getPrototypeOf(this))¦new ${name}()», this); // reported
          }`,
      ],
      after: `function plantedGet(original) { return original.plantedClone(); }`,
    }),
  },
  {
    name: 'setPrototypeOf on parsed data',
    fits: isClass,
    write: ({ name }) => ({
      members: [`#plantedId = 1;`, `plantedRead() { return this.#plantedId; }`],
      after: `function plantedGet(saved) {
          const plain = JSON.parse(JSON.stringify(saved));
          return «Object.setPrototypeOf(plain, ${name}.prototype)¦Object.assign(new ${name}(), plain)»; // reported
        }`,
    }),
  },
  {
    name: "the class's own private fields",
    fits: (host) => host.hasPrivateField,
    write: ({ name }) => ({
      after: `function plantedGet(data) {
          const prototype = ${name}.prototype;
          return Object.assign(«Object.create(prototype)¦new ${name}()», data); // reported
        }`,
    }),
  },
  {
    name: "a base's own private fields",
    fits: (host) => host.hasPrivateField,
    write: ({ name }) => ({
      after: `class PlantedSub extends ${name} {}
        const plantedGet = (data) => Object.assign(«Object.create(PlantedSub.prototype)¦new PlantedSub()», data); // reported`,
    }),
  },
];
