import { anyHost, hasConstructor, isClassWithConstructor } from './shared.js';

export default [
  {
    name: 'object literal',
    fits: hasConstructor,
    write: () => ({
      constructorEnd: `return «{ inner: this }¦this»; // reported`,
    }),
  },
  {
    name: 'promise',
    fits: hasConstructor,
    write: () => ({
      constructorEnd: `const plantedReady = Promise.resolve().then(() => this);
        return «plantedReady¦this»; // reported`,
    }),
  },
  {
    name: 'unrelated class from a helper',
    fits: hasConstructor,
    write: () => ({
      before: `class PlantedHandle {}
        function plantedWrap(inner) { return «Object.assign(new PlantedHandle(), { inner })¦inner»; }`,
      constructorEnd: `return plantedWrap(this); // reported`,
    }),
  },
  {
    name: 'function from a subclass',
    fits: anyHost,
    write: ({ name }) => ({
      after: `class PlantedSub extends ${name} {
          constructor(...args) {
            super(...args);
            return «() => this¦this»; // reported
          }
        }`,
    }),
  },
  {
    name: 'null on a failed check',
    fits: hasConstructor,
    write: () => ({
      constructorStart: `if (!globalThis.plantedSupport) «return null¦throw new Error('unsupported')»; // reported`,
    }),
  },
  {
    name: 'proxy over a private field',
    fits: isClassWithConstructor,
    write: () => ({
      members: [`#plantedId = 1;`, `plantedRead() { return this.#plantedId; }`],
      constructorEnd: `return «new Proxy(this, {})¦this»; // reported`,
    }),
  },
];
