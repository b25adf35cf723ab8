import { definesFields } from '../hosts/host.js';

export default [
  {
    name: 'field that a constructor fills',
    fits: (host) => host.filledField && definesFields(host),
    write: ({ name, filledField }) => ({
      after: `class PlantedSub extends ${name} {
          «${filledField};¦» // reported
        }`,
    }),
  },
  {
    name: 'field with a definite type',
    fits: (host) => host.isTypeScript && host.filledField && definesFields(host),
    write: ({ name, filledField }) => ({
      after: `class PlantedSub extends ${name} {
          «¦declare »${filledField}«!¦»: any; // reported
        }`,
    }),
  },
  {
    name: "base's field declared in the real subclass",
    fits: (host) => host.untouchedBaseField && definesFields(host),
    write: ({ untouchedBaseField }) => ({
      members: [`«${untouchedBaseField};¦» // reported`],
    }),
  },
  {
    name: 'field that hides a method',
    fits: (host) => host.method && definesFields(host),
    write: ({ name, method }) => ({
      after: `class PlantedSub extends ${name} {
          «${method};¦» // reported
        }`,
    }),
  },
  {
    name: 'field set by Object.assign',
    fits: (host) => host.hasConstructor && definesFields(host),
    write: ({ name }) => ({
      constructorEnd: `Object.assign(this, { plantedState: 'ready' });`,
      after: `class PlantedSub extends ${name} {
          «plantedState;¦» // reported
        }`,
    }),
  },
  {
    name: 'field set through an override',
    fits: (host) => host.methodCalledByConstructor && definesFields(host),
    write: ({ name, methodCalledByConstructor }) => ({
      after: `class PlantedSub extends ${name} {
          «plantedState;¦» // reported
          ${methodCalledByConstructor}(...args) {
            this.plantedState = 'ready';
            return super.${methodCalledByConstructor}(...args);
          }
        }`,
    }),
  },
];
