import { anyHost, hasConstructor, isClass } from './shared.js';

export default [
  {
    name: 'slot read through the static chain',
    fits: anyHost,
    write: ({ name }) => ({
      members: [
        `static plantedGet(...args) {
            if («!this.plantedInstance¦!Object.hasOwn(this, 'plantedInstance')») this.plantedInstance = new this(...args);
            return this.plantedInstance;
          }`,
      ],
      after: `class PlantedSub extends ${name} {} // reported`,
    }),
  },
  {
    name: 'Map without the class in its key',
    fits: anyHost,
    write: ({ name }) => ({
      before: `const plantedCache = new Map();`,
      members: [
        `static plantedGet(...args) {
            const key = «¦this.name + »JSON.stringify(args);
            if (!plantedCache.has(key)) plantedCache.set(key, new this(...args));
            return plantedCache.get(key);
          }`,
      ],
      after: `class PlantedSub extends ${name} {} // reported`,
    }),
  },
  {
    name: 'constructor stores this',
    fits: hasConstructor,
    write: ({ name }) => ({
      before: `var plantedInstance;`,
      constructorStart: `if (plantedInstance«¦ instanceof new.target») return plantedInstance;`,
      constructorEnd: `plantedInstance = this;`,
      after: `class PlantedSub extends ${name} {} // reported`,
    }),
  },
  {
    name: 'private static through this',
    fits: isClass,
    write: ({ name }) => ({
      members: [
        `static #plantedInstance;`,
        `static plantedGet(...args) { return «this.#plantedInstance ??= ¦»new this(...args); }`,
      ],
      after: `class PlantedSub extends ${name} {} // reported`,
    }),
  },
  {
    name: 'slot named by the base, two levels up',
    fits: anyHost,
    write: ({ name }) => ({
      members: [
        `static plantedGet(...args) {
            return «${name}.plantedInstance || (${name}.plantedInstance = new this(...args))¦new this(...args)»;
          }`,
      ],
      after: `class PlantedMiddle extends ${name} {}
        class PlantedSub extends PlantedMiddle {} // reported`,
    }),
  },
];
