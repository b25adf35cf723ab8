import { LOADER, anyHost, hasConstructor } from './shared.js';

export default [
  {
    name: 'constructor throws after the store',
    fits: hasConstructor,
    write: () => ({
      before: `var plantedInstance;`,
      constructorStart: `if (plantedInstance) return plantedInstance;
        «plantedInstance = this;¦» // reported`,
      constructorEnd: `if (!globalThis.plantedSupport) throw new Error('unsupported');
        this.plantedState = 'ready';
        «¦plantedInstance = this;»`,
    }),
  },
  {
    name: 'constructor calls a check that throws',
    fits: hasConstructor,
    write: () => ({
      before: `const plantedCache = new Map();
        function plantedCheck() { if (!globalThis.plantedSupport) throw new Error('unsupported'); }`,
      constructorEnd: `const plantedHit = plantedCache.get(new.target);
        if (plantedHit) return plantedHit;
        «¦plantedCheck();»
        plantedCache.set(new.target, this); // reported
        plantedCheck();
        this.plantedState = 'ready';`,
    }),
  },
  {
    name: 'accessor calls a method that throws',
    fits: anyHost,
    write: ({ name }) => ({
      members: [
        `plantedSetUp() {
            if (!globalThis.plantedSupport) throw new Error('unsupported');
            this.plantedState = 'ready';
          }`,
      ],
      after: `let plantedInstance;
        function plantedGet(...args) {
          if (plantedInstance === undefined) {
            const made = new ${name}(...args);
            «plantedInstance = made;¦» // reported
            made.plantedSetUp();
            «¦plantedInstance = made;»
          }
          return plantedInstance;
        }`,
    }),
  },
  {
    name: 'set-up awaited after the store',
    fits: anyHost,
    write: ({ name }) => ({
      before: LOADER,
      members: [
        `async plantedSetUp() { await plantedLoad(); this.plantedState = 'ready'; }`,
        `static async plantedGet(...args) {
            if (!${name}.plantedInstance«¦?.plantedState») {
              ${name}.plantedInstance = new ${name}(...args); // reported
              await ${name}.plantedInstance.plantedSetUp();
            }
            return ${name}.plantedInstance;
          }`,
      ],
    }),
  },
  {
    name: 'entry filled in after an await',
    fits: anyHost,
    write: ({ name }) => ({
      after: `${LOADER}
        const plantedCache = {};
        async function plantedGet(id, ...args) {
          if (id in plantedCache) return plantedCache[id];
          const made = «(plantedCache[id] = new ${name}(...args))¦new ${name}(...args)»; // reported
          made.plantedSettings = await plantedLoad();
          made.plantedState = 'ready';
          return «made¦(plantedCache[id] ??= made)»;
        }`,
    }),
  },
];
