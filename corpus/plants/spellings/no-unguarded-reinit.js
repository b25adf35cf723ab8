import { anyHost, hasConstructor } from './shared.js';

export default [
  {
    name: 'subclass field over a cached instance',
    fits: hasConstructor,
    write: ({ name }) => ({
      before: `const plantedInstances = new Map();`,
      constructorStart: `«if (plantedInstances.has(new.target)) return plantedInstances.get(new.target);¦»`,
      constructorEnd: `plantedInstances.set(new.target, this);`,
      after: `class PlantedSub extends ${name} {
          plantedLog = []; // reported
        }`,
    }),
  },
  {
    name: 'subclass constructor write',
    fits: hasConstructor,
    write: ({ name }) => ({
      constructorEnd: `if (Object.hasOwn(new.target, 'plantedInstance')) return new.target.plantedInstance;
        new.target.plantedInstance = this;`,
      after: `class PlantedSub extends ${name} {
          constructor(...args) {
            super(...args);
            this.plantedLog «=¦??=» []; // reported
          }
        }`,
    }),
  },
  {
    name: 'constructor resets on a hit',
    fits: hasConstructor,
    write: () => ({
      before: `var plantedInstance;`,
      constructorStart: `if (plantedInstance) {
          plantedInstance.plantedLog «=¦??=» []; // reported
          return plantedInstance;
        }`,
      constructorEnd: `this.plantedLog = [];
        plantedInstance = this;`,
    }),
  },
  {
    name: 'accessor runs set-up every time',
    fits: anyHost,
    write: ({ name }) => ({
      members: [
        `plantedSetUp() { this.plantedLog «=¦??=» []; }`,
        `static plantedGet(...args) {
            ${name}.plantedInstance ??= new ${name}(...args);
            ${name}.plantedInstance.plantedSetUp(); // reported
            return ${name}.plantedInstance;
          }`,
      ],
    }),
  },
  {
    name: 'accessor starts a timer every time',
    fits: anyHost,
    write: ({ name }) => ({
      after: `let plantedInstance = null;
        function plantedGet(...args) {
          «¦if (plantedInstance) return plantedInstance;»
          if (plantedInstance === null) plantedInstance = new ${name}(...args);
          setInterval(() => console.log(plantedInstance), 1000); // reported
          return plantedInstance;
        }`,
    }),
  },
];
