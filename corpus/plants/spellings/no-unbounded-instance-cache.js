import { anyHost, hasConstructor, valueList } from './shared.js';

export default [
  {
    name: 'every instance pushed',
    fits: hasConstructor,
    write: () => ({
      before: `var plantedKept = [];`,
      constructorEnd: `plantedKept.push(this); // reported
        «¦if (plantedKept.length > 5) plantedKept.shift();»`,
    }),
  },
  {
    name: 'every instance in a static Set',
    fits: hasConstructor,
    write: ({ name }) => ({
      members: [`static plantedKept = new Set();`],
      constructorStart: `«¦if (${name}.plantedKept.size > 5) ${name}.plantedKept.clear();»
        ${name}.plantedKept.add(this); // reported`,
    }),
  },
  {
    name: 'subclass registers by a serial number',
    fits: anyHost,
    write: ({ name }) => ({
      after: `const plantedKept = {};
        let plantedSerial = 0;
        class PlantedSub extends ${name} {
          constructor(...args) {
            super(...args);
            plantedKept[plantedSerial++] = this; // reported
            «¦delete plantedKept[plantedSerial - 5];»
          }
        }`,
    }),
  },
  {
    name: 'factory with a Map',
    fits: anyHost,
    write: ({ name, isTypeScript }) => ({
      after: `const plantedKept = new Map${isTypeScript ? '<string, unknown>' : ''}();
        function plantedGet(...args) {
          const key = JSON.stringify(args);
          «¦if (plantedKept.size > 5) plantedKept.clear();»
          if (!plantedKept.has(key)) plantedKept.set(key, new ${name}(...args)); // reported
          return plantedKept.get(key);
        }`,
    }),
  },
  {
    name: 'static method with a plain object',
    fits: (host) => host.values.length > 0,
    write: (host) => ({
      members: [
        `static plantedKept = {};`,
        `static plantedGet(${valueList(host)}) {
            const plantedKey = [${valueList(host)}].join('|');
            «¦if (Object.keys(this.plantedKept).length > 5) this.plantedKept = {};»
            return this.plantedKept[plantedKey] || (this.plantedKept[plantedKey] = new this(${valueList(host)})); // reported
          }`,
      ],
    }),
  },
];
