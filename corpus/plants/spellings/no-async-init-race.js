import { LOADER, anyHost } from './shared.js';

export default [
  {
    name: 'await before the store',
    fits: anyHost,
    write: ({ name }) => ({
      before: LOADER,
      members: [
        `static async plantedGet(...args) {
            if (!${name}.plantedInstance) {
              await plantedLoad();
              ${name}.plantedInstance «=¦??=» new ${name}(...args); // reported
            }
            return ${name}.plantedInstance;
          }`,
      ],
    }),
  },
  {
    name: '??= of an awaited factory',
    fits: anyHost,
    write: ({ name }) => ({
      after: `${LOADER}
        async function plantedBuild(args) { return Object.assign(new ${name}(...args), await plantedLoad()); }
        let plantedInstance;
        async function plantedGet(...args) {
          return (plantedInstance ??= «await ¦»plantedBuild(args)); // reported
        }`,
    }),
  },
  {
    name: 'Map filled in a then',
    fits: anyHost,
    write: ({ name }) => ({
      after: `${LOADER}
        const plantedCache = new Map();
        function plantedGet(id, ...args) {
          if (plantedCache.has(id)) return Promise.resolve(plantedCache.get(id));
          return plantedLoad().then(() => {
            «¦if (plantedCache.has(id)) return plantedCache.get(id);»
            const made = new ${name}(...args);
            plantedCache.set(id, made); // reported
            return made;
          });
        }`,
    }),
  },
  {
    name: 'instance field with an early return',
    fits: anyHost,
    write: () => ({
      before: LOADER,
      members: [
        `async plantedOpen() {
            if (this.plantedSession != null) return this.plantedSession;
            const settings = await plantedLoad();
            this.plantedSession «=¦??=» { settings, owner: this }; // reported
            return this.plantedSession;
          }`,
      ],
    }),
  },
  {
    name: 'done flag set after the await',
    fits: anyHost,
    write: () => ({
      before: LOADER,
      members: [
        `async plantedOpen() {
            if (this.plantedDone) return;
            «¦this.plantedDone = true;»
            Object.assign(this, await plantedLoad());
            this.plantedDone = true; // reported
          }`,
      ],
    }),
  },
];
