import { valueList } from './shared.js';

/** Callers can write to the field that holds the first argument. */
const hasWritableValue = (host) => host.values[0]?.isWritable;

export default [
  {
    name: 'constructor interns in a Map',
    fits: hasWritableValue,
    write: (host) => ({
      before: `const plantedCache = new Map();`,
      constructorStart: `const plantedKey = JSON.stringify([${valueList(host)}]);
        if (plantedCache.has(plantedKey)) return plantedCache.get(plantedKey); // reported`,
      constructorEnd: `plantedCache.set(plantedKey, «this¦Object.freeze(this)»);`,
    }),
  },
  {
    name: 'static method with ??=',
    fits: hasWritableValue,
    write: (host) => ({
      members: [
        `static plantedCache = Object.create(null);`,
        `static plantedGet(${valueList(host)}) {
            const plantedKey = [${valueList(host)}].join('|');
            return (${host.name}.plantedCache[plantedKey] ??= «¦Object.freeze»(new ${host.name}(${valueList(host)}))); // reported
          }`,
      ],
    }),
  },
  {
    name: 'static method with a local copy',
    fits: hasWritableValue,
    write: (host) => ({
      before: `const plantedCache = new Map();`,
      members: [
        `static plantedGet(${valueList(host)}) {
            const plantedKey = ${valueList(host).replaceAll(', ', " + ':' + ")};
            const plantedHit = plantedCache.get(plantedKey);
            if (plantedHit !== undefined) return plantedHit; // reported
            const plantedMade = new ${host.name}(${valueList(host)});
            plantedCache.set(plantedKey, «plantedMade¦Object.freeze(plantedMade)»);
            return plantedMade;
          }`,
      ],
    }),
  },
  {
    name: 'constructor returns its argument',
    fits: (host) => hasWritableValue(host) && host.isRoot && host.firstParameter,
    write: (host) => ({
      constructorStart: `if (${host.firstParameter} instanceof ${host.name}) return «${host.firstParameter}¦new ${host.name}(${host.firstParameter}.${host.values[0].field})»; // reported`,
    }),
  },
  {
    name: 'static constant',
    fits: hasWritableValue,
    write: (host) => ({
      members: [`plantedGrow(amount) { this.${host.values[0].field} += amount; return this; }`],
      after: `${host.name}.PLANTED_UNIT = «¦Object.freeze»(new ${host.name}(${host.values.map(({ type }) => (type === 'number' ? '1' : "'a'")).join(', ')})); // reported`,
    }),
  },
];
