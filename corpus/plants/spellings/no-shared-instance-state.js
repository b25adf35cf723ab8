import { anyHost, hasConstructor } from './shared.js';

export default [
  {
    name: 'array on the prototype',
    fits: anyHost,
    write: ({ name }) => ({
      members: [
        `plantedAdd(item) { «this.plantedItems.push(item)¦this.plantedItems = [...this.plantedItems, item]»; }`,
      ],
      after: `${name}.prototype.plantedItems = []; // reported`,
    }),
  },
  {
    name: 'module object in a field',
    fits: hasConstructor,
    write: () => ({
      before: `const PLANTED_EMPTY = {}; // reported`,
      constructorEnd: `this.plantedItems = «PLANTED_EMPTY¦{ ...PLANTED_EMPTY }»;`,
      members: [`plantedAdd(item) { this.plantedItems[item] = true; }`],
    }),
  },
  {
    name: 'static after ??',
    fits: hasConstructor,
    write: ({ name }) => ({
      members: [
        `static plantedDefaults = []; // reported`,
        `plantedAdd(item) { const items = this.plantedItems; items.unshift(item); }`,
      ],
      constructorStart: `this.plantedItems = arguments[0]?.plantedItems ?? ${name}.plantedDefaults«¦.slice()»;`,
    }),
  },
  {
    name: 'default parameter of a subclass',
    fits: anyHost,
    write: ({ name }) => ({
      after: `const PLANTED_NONE = []; // reported
        class PlantedSub extends ${name} {
          constructor(items = «PLANTED_NONE¦[]», ...args) {
            super(...args);
            this.plantedItems = items;
          }
          plantedAdd(item) { this.plantedItems.splice(0, 0, item); }
        }`,
    }),
  },
  {
    name: 'options merged into the defaults',
    fits: hasConstructor,
    write: () => ({
      before: `const PLANTED_DEFAULTS = { retries: 3 };`,
      constructorEnd: `this.plantedOptions = Object.assign(«¦{}, »PLANTED_DEFAULTS, arguments[0]?.plantedOptions); // reported`,
    }),
  },
];
