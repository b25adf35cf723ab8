import { hasConstructor } from './shared.js';

export default [
  {
    name: 'base picks a subclass',
    fits: (host) => host.isRoot && host.firstParameter,
    write: ({ name, firstParameter }) => ({
      constructorStart: `if (${firstParameter} === 'planted'«¦ && new.target === ${name}») {
          return new PlantedSub(${firstParameter}); // reported
        }`,
      after: `class PlantedSub extends ${name} {}`,
    }),
  },
  {
    name: 'switch, and a literal passed to super',
    fits: (host) => host.isRoot && host.firstParameter,
    write: ({ name, firstParameter }) => ({
      constructorStart: `switch (${firstParameter}) {
          case 'planted':
            return new PlantedSub(); // reported
        }`,
      after: `class PlantedSub extends ${name} {
          constructor() { super(«'planted'¦»); }
        }`,
    }),
  },
  {
    name: 'field initialiser',
    fits: (host) => host.isClass && (host.isRoot || host.needsNoArguments),
    write: ({ name }) => ({
      members: [`plantedSpare = «¦() => »new ${name}(); // reported`],
    }),
  },
  {
    name: 'own static accessor',
    fits: hasConstructor,
    write: ({ name }) => ({
      members: [`static plantedShared(...args) { return (${name}.plantedInstance ??= new ${name}(...args)); }`],
      constructorEnd: `this.plantedRoot = «¦() => »${name}.plantedShared(...arguments); // reported`,
    }),
  },
  {
    name: 'accessor function, through a method',
    fits: (host) => host.hasConstructor && host.needsNoArguments,
    write: ({ name }) => ({
      before: `var plantedInstance;
        function plantedShared() {
          if (!plantedInstance) plantedInstance = new ${name}();
          return plantedInstance;
        }`,
      members: [
        `plantedAttach() {
            this.plantedRoot = «¦() => »plantedShared();
          }`,
      ],
      constructorEnd: `this.plantedAttach(); // reported`,
    }),
  },
];
