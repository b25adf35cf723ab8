import { hasConstructor, isClass } from './shared.js';

export default [
  {
    name: 'override of a method that the constructor calls',
    fits: (host) => host.methodCalledByConstructor,
    write: ({ name, methodCalledByConstructor }) => ({
      after: `class PlantedSub extends ${name} {
          plantedLog = [];
          ${methodCalledByConstructor}(...args) {
            this.plantedLog«¦?».push(args); // reported
            return super.${methodCalledByConstructor}(...args);
          }
        }`,
    }),
  },
  {
    name: 'private field, two levels down',
    fits: (host) => host.methodCalledByConstructor,
    write: ({ name, methodCalledByConstructor }) => ({
      after: `class PlantedMiddle extends ${name} {}
        class PlantedSub extends PlantedMiddle {
          #plantedCalls = 0;
          ${methodCalledByConstructor}(...args) {
            «¦if (#plantedCalls in this) »this.#plantedCalls++; // reported
            return super.${methodCalledByConstructor}(...args);
          }
        }`,
    }),
  },
  {
    name: 'chain of calls',
    fits: hasConstructor,
    write: ({ name }) => ({
      members: [`plantedSetUp() { this.plantedLabel = this.plantedDescribe(); }`, `plantedDescribe() { return ''; }`],
      constructorEnd: `this.plantedSetUp();`,
      after: `class PlantedSub extends ${name} {
          constructor(...args) {
            super(...args);
            this.plantedName = 'sub';
          }
          plantedDescribe() {
            return this.plantedName«¦?».toUpperCase(); // reported
          }
        }`,
    }),
  },
  {
    name: 'getter read by a field initialiser',
    fits: isClass,
    write: ({ name }) => ({
      members: [`plantedLimit = this.plantedSize;`, `get plantedSize() { return 0; }`],
      after: `class PlantedSub extends ${name} {
          plantedItems = [1, 2];
          get plantedSize() {
            return this.plantedItems«¦?».length; // reported
          }
        }`,
    }),
  },
  {
    name: 'write that an initialiser undoes',
    fits: hasConstructor,
    write: ({ name }) => ({
      members: [`plantedSetUp() {}`],
      constructorEnd: `this.plantedSetUp();`,
      after: `class PlantedSub extends ${name} {
          «plantedState = 'new';¦»
          plantedSetUp() {
            this.plantedState = 'ready'; // reported
          }
        }`,
    }),
  },
];
