import { anyHost } from './shared.js';

export default [
  {
    name: 'plain factory',
    fits: anyHost,
    write: ({ name }) => ({
      members: [`static plantedCreate(...args) { return new «${name}¦this»(...args); }`],
      after: `class PlantedSub extends ${name} {}
        const plantedGet = (...args) => PlantedSub.plantedCreate(...args); // reported`,
    }),
  },
  {
    name: 'local that is set up, two levels down',
    fits: anyHost,
    write: ({ name }) => ({
      members: [
        `static plantedCreate(...args) {
            const made = new «${name}¦this»(...args);
            made.plantedState = 'ready';
            return made;
          }`,
      ],
      after: `class PlantedMiddle extends ${name} {}
        class PlantedSub extends PlantedMiddle {}
        function plantedGet(...args) {
          return PlantedSub.plantedCreate(...args); // reported
        }`,
    }),
  },
  {
    name: 'async factory',
    fits: anyHost,
    write: ({ name }) => ({
      members: [`static async plantedCreate(pending) { return new «${name}¦this»(...(await pending)); }`],
      after: `class PlantedSub extends ${name} {}
        async function plantedGet(...args) {
          return await PlantedSub.plantedCreate(args); // reported
        }`,
    }),
  },
  {
    name: 'factory that calls another',
    fits: anyHost,
    write: ({ name }) => ({
      members: [
        `static plantedCreate(args) { return new «${name}¦this»(...args); }`,
        `static plantedParse(json) { return this.plantedCreate(JSON.parse(json)); }`,
      ],
      after: `const PlantedSub = class extends ${name} {};
        const plantedGet = (json = '[]') => PlantedSub.plantedParse(json); // reported`,
    }),
  },
  {
    name: 'method declared to return this',
    fits: (host) => host.isClass && host.isTypeScript,
    write: ({ name }) => ({
      members: [
        `plantedCopy(...args: any[]): this {
            return new «${name}¦(this.constructor as any)»(...args) as this; // reported
          }`,
      ],
      after: `class PlantedSub extends ${name} {}
        const plantedGet = (...args: any[]) => new PlantedSub(...args).plantedCopy(...args);`,
    }),
  },
];
