import { LOADER, anyHost, isClass } from './shared.js';

export default [
  {
    name: 'async static factory',
    fits: anyHost,
    write: ({ name }) => ({
      before: LOADER,
      members: [
        `static async plantedBuild(args) { await plantedLoad(); return new ${name}(...args); }`,
        `static plantedGet(...args) {
            return (${name}.plantedPromise ??= ${name}.plantedBuild(args)«¦.finally(() => { ${name}.plantedPromise = null; })»); // reported
          }`,
      ],
    }),
  },
  {
    name: 'then chain in a Map',
    fits: anyHost,
    write: ({ name }) => ({
      after: `const plantedCache = new Map();
        function plantedGet(url, ...args) {
          if (!plantedCache.has(url)) {
            const pending = fetch(url).then(() => new ${name}(...args));
            «¦pending.catch(() => plantedCache.delete(url));»
            plantedCache.set(url, pending); // reported
          }
          return plantedCache.get(url);
        }`,
    }),
  },
  {
    name: 'awaited instance field',
    fits: anyHost,
    write: () => ({
      before: LOADER,
      members: [
        `async plantedOpen() {
            if (!this.plantedReady) this.plantedReady = plantedLoad(); // reported
            «await this.plantedReady;¦try { await this.plantedReady; } finally { this.plantedReady = null; }»
          }`,
      ],
    }),
  },
  {
    name: 'async function called on the spot',
    fits: anyHost,
    write: ({ name }) => ({
      after: `let plantedPromise;
        function plantedGet(...args) {
          if (plantedPromise) return plantedPromise;
          plantedPromise = (async () => { // reported
            await fetch('/settings.json');
            return new ${name}(...args);
          })();
          «¦plantedPromise.catch(() => { plantedPromise = undefined; });»
          return plantedPromise;
        }`,
    }),
  },
  {
    name: 'catch that only rethrows',
    fits: isClass,
    write: () => ({
      members: [
        `#plantedReady;`,
        `plantedOpen() {
            this.#plantedReady ||= fetch('/settings.json').catch((cause) => { // reported
              «¦this.#plantedReady = undefined;»
              throw new Error('no settings', { cause });
            });
            return this.#plantedReady;
          }`,
      ],
    }),
  },
];
