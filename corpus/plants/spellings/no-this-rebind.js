import { anyHost, hasConstructor } from './shared.js';

export default [
  {
    name: 'alias given a literal',
    fits: hasConstructor,
    write: () => ({
      constructorEnd: `let plantedSelf = this;
        «plantedSelf = { plantedState: 'ready' }¦plantedSelf.plantedState = 'ready'»; // reported`,
    }),
  },
  {
    name: 'fields land on a spare object',
    fits: hasConstructor,
    write: () => ({
      before: `var plantedSpares = [{}, {}];`,
      constructorStart: `var plantedSelf = this;
        «if (plantedSpares.length > 0) plantedSelf = plantedSpares.pop();¦» // reported
        plantedSelf.plantedState = 'ready';`,
    }),
  },
  {
    name: "helper's parameter",
    fits: hasConstructor,
    write: () => ({
      before: `function plantedExtend(target, extras) {
          «target = Object.assign({}, target, extras)¦Object.assign(target, extras)»; // reported
        }`,
      constructorEnd: `plantedExtend(this, { plantedState: 'ready' });`,
    }),
  },
  {
    name: 'alias outside the constructor',
    fits: hasConstructor,
    write: () => ({
      before: `var plantedSelf;`,
      constructorStart: `plantedSelf = this; // reported`,
      members: [`plantedStart() { «plantedSelf¦this».plantedState = 'ready'; }`],
    }),
  },
  {
    name: 'spread in a subclass',
    fits: anyHost,
    write: ({ name, isTypeScript }) => ({
      after: `class PlantedSub extends ${name} {
          constructor(...args) {
            super(...args);
            let that = this${isTypeScript ? ' as any' : ''};
            «that = { ...that, plantedState: 'ready' }¦that.plantedState = 'ready'»; // reported
          }
        }`,
    }),
  },
];
