import { hasConstructor } from './shared.js';

export default [
  {
    name: 'new of its own class',
    fits: (host) => host.hasConstructor && host.keepsThisToItself,
    write: ({ name }) => ({
      constructorStart: `if (Array.isArray(arguments[0]?.plantedArgs)) {
          «¦return »new ${name}(...arguments[0].plantedArgs); // reported
        }`,
    }),
  },
  {
    name: 'static factory',
    fits: (host) => host.hasConstructor && host.keepsThisToItself,
    write: ({ name }) => ({
      members: [`static plantedFrom(saved) { return new ${name}(...saved.plantedArgs); }`],
      constructorEnd: `if (arguments[0]?.plantedArgs) «¦return »${name}.plantedFrom(arguments[0]); // reported`,
    }),
  },
  {
    name: 'new this.constructor',
    fits: (host) => host.isClass && host.hasConstructor && host.keepsThisToItself,
    write: () => ({
      constructorEnd: `const plantedArgs = arguments[0]?.plantedArgs;
        if (plantedArgs) «¦return »new this.constructor(...plantedArgs); // reported`,
    }),
  },
  {
    name: 'new of the base in a subclass',
    fits: (host) => host.hasConstructor && host.keepsThisToItself,
    write: ({ name }) => ({
      after: `class PlantedSub extends ${name} {
          constructor(saved, ...args) {
            super(...args);
            «new ${name}(...saved.plantedArgs)¦Object.assign(this, new ${name}(...saved.plantedArgs))»; // reported
          }
        }`,
    }),
  },
  {
    name: 'call of a base that returns another object',
    fits: hasConstructor,
    write: ({ name }) => ({
      after: `function PlantedBase(saved) { return new ${name}(...saved.plantedArgs); }
        function PlantedSub(saved) {
          «¦return »PlantedBase.call(this, saved); // reported
        }
        PlantedSub.prototype = Object.create(PlantedBase.prototype);`,
    }),
  },
];
