// Programs in which one object travels by a random route to a random write. Nothing here knows whether it arrives.

const DATA = `{ count: 1, list: ['a'], table: { size: 1 } }`;

/** `code` declares the object and `name`, and `use` is the expression that gives it. */
const origins = [
  { name: 'BASE', use: 'BASE', code: `const BASE = ${DATA};` },
  { name: 'BASE', use: 'BASE', code: `const BASE = Object.freeze(${DATA});` },
  { name: 'Kinds', use: 'Kinds.plain', code: `class Kinds { static plain = ${DATA}; }` },
  { name: 'presets', use: 'presets.small', code: `const presets = { small: ${DATA} };` },
  { name: 'START', use: 'START', code: `const build = () => (${DATA});\nconst START = build();` },
  {
    name: 'load',
    use: `load('key')`,
    code: `const loaded = new Map();
      function load(key) {
        if (!loaded.has(key)) loaded.set(key, ${DATA});
        return loaded.get(key);
      }`,
  },
];

/** Each is the body of a function of `given`. Some hand the object on, some a part of it, and some a whole copy. */
const steps = [
  'return given;',
  'const alias = given; return alias;',
  'return globalThis.missing ?? given;',
  'const { picked = given } = {}; return picked;',
  'const box = { inside: given }; return box.inside;',
  'const [first] = [given]; return first;',
  'let found; for (const each of [given]) found = each; return found;',
  'return [1].map(() => given).pop();',
  'return { ...given };',
  'return Object.assign({}, given);',
  'const { ...rest } = given; return rest;',
  'const copy = {}; for (const key in given) copy[key] = given[key]; return copy;',
  'const copy = {}; Object.entries(given).forEach(([key, part]) => { copy[key] = part; }); return copy;',
  'return { ...given, list: [...given.list] };',
  'const copy = { ...given }; copy.table = { ...copy.table }; return copy;',
  'return { count: given.count, list: given.list.slice(), table: given.table };',
  'return structuredClone(given);',
  'return JSON.parse(JSON.stringify(given));',
  `const twin = (value) => {
    if (typeof value !== 'object') return value;
    const made = Array.isArray(value) ? [] : {};
    for (const key of Object.keys(value)) made[key] = twin(value[key]);
    return made;
  };
  return twin(given);`,
];

const writes = [
  (own) => `${own}.count += value;`,
  (own) => `${own}['key' + value] = value;`,
  (own) => `${own}.list.push(value);`,
  (own) => `${own}.list = ${own}.list.concat(value);`,
  (own) => `const { list } = ${own}; list.unshift(value);`,
  (own) => `if (value) ${own}.table.size = value;`,
  (own) => `delete ${own}.table.size;`,
  (own) => `[value].forEach((each) => { ${own}.table[each] = true; });`,
  (own) => `append(${own}.list, value);`,
  (own) => `[...${own}.list].push(value);`,
];

/** Who takes the object and writes to it. */
const users = [
  (value, write) => `function use(value) { const own = ${value}; ${write('own')} return own; }`,
  (value, write) => `function use(value, own = ${value}) { ${write('own')} return own; }`,
  (value, write) => `class User { own = ${value}; change(value) { ${write('this.own')} } }
    const use = (value) => new User().change(value);`,
  (value, write) => `function User() { this.state = { own: ${value} }; }
    User.prototype.change = function (value) { ${write('this.state.own')} };
    const use = (value) => new User().change(value);`,
];

/** A small generator of the same numbers for the same seed. */
function picker(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) >>> 0;
  return (options) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return options[Math.floor((state / 2 ** 32) * options.length)];
  };
}

/** The files of a program, by name. Its one assertion fails if the object has changed. */
export function programFor(seed) {
  const pick = picker(seed);
  const origin = pick(origins);
  const route = Array.from({ length: pick([1, 1, 2, 3]) }, () => pick(steps));
  const helpers = route.map((body, index) => `function step${index}(given) { ${body} }`).join('\n');
  const names = route.map((_, index) => `step${index}`);
  const value = names.reduce((inner, name) => `${name}(${inner})`, origin.use);
  const fileCount = pick([1, 2, 3]);
  const main = [
    `import assert from 'node:assert/strict';`,
    fileCount > 1 ? `import { ${origin.name} } from './origin.mjs';` : origin.code,
    fileCount > 2 ? `import { ${names} } from './steps.mjs';` : helpers,
    'function append(list, item) { list.push(item); }',
    pick(users)(value, pick(writes)),
    `const before = JSON.stringify(${origin.use});`,
    // A write to a frozen object throws, and changes nothing.
    'try { use(7); } catch (error) { if (!(error instanceof TypeError)) throw error; }',
    `assert.equal(JSON.stringify(${origin.use}), before);`,
  ];
  return {
    'main.mjs': main.join('\n'),
    ...(fileCount > 1 && { 'origin.mjs': `${origin.code}\nexport { ${origin.name} };` }),
    ...(fileCount > 2 && { 'steps.mjs': `${helpers}\nexport { ${names} };` }),
  };
}
