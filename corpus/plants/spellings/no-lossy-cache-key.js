import { valueList } from './shared.js';

const hasValue = (host) => host.values.length > 0;
const hasTwoValues = (host) => host.values.length > 1;

export default [
  {
    name: 'argument left out',
    fits: hasTwoValues,
    write: (host) => ({
      before: `const plantedCache = new Map();`,
      members: [
        `static plantedGet(${valueList(host)}) {
            const plantedKey = «${host.values[0].name}¦[${valueList(host)}].join()»;
            if (!plantedCache.has(plantedKey)) {
              plantedCache.set(plantedKey, new ${host.name}(${valueList(host)})); // reported
            }
            return plantedCache.get(plantedKey);
          }`,
      ],
    }),
  },
  {
    name: 'singleton with arguments',
    fits: hasValue,
    write: (host) => ({
      after: `let plantedInstance;
        function plantedGet(${valueList(host)}) {
          return (plantedInstance «||=¦=» new ${host.name}(${valueList(host)})); // reported
        }`,
    }),
  },
  {
    name: 'parts joined with nothing',
    fits: hasTwoValues,
    write: (host) => ({
      after: `const plantedCache = {};
        function plantedGet(${valueList(host)}) {
          const plantedKey = '' + ${valueList(host).replaceAll(', ', " + «¦':' + »")};
          if (plantedKey in plantedCache) return plantedCache[plantedKey];
          return (plantedCache[plantedKey] = new ${host.name}(${valueList(host)})); // reported
        }`,
    }),
  },
  {
    name: 'array literal as a Map key',
    fits: hasValue,
    write: (host) => ({
      members: [
        `static plantedCache = new Map();`,
        `static plantedGet(${valueList(host)}) {
            const plantedKey = [${valueList(host)}]«¦.join()»;
            let plantedMade = ${host.name}.plantedCache.get(plantedKey);
            if (!plantedMade) {
              plantedMade = new ${host.name}(${valueList(host)});
              ${host.name}.plantedCache.set(plantedKey, plantedMade); // reported
            }
            return plantedMade;
          }`,
      ],
    }),
  },
  {
    name: 'options object as a property name',
    fits: hasValue,
    write: (host) => ({
      after: `const plantedCache = {};
        function plantedGet(options = {}) {
          const key = «String¦JSON.stringify»(options);
          plantedCache[key] ??= new ${host.name}(${host.values.map((value) => `options.${value.name}`).join(', ')}); // reported
          return plantedCache[key];
        }`,
    }),
  },
];
