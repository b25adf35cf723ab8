// Makes small projects whose modules import each other. One can throw only because of the order in which they load.

/** Mulberry32, so that a seed names a project. */
function randomFrom(seed) {
  let state = seed;
  const next = () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), 1 | state);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  const pick = (items) => items[Math.floor(next() * items.length)];
  const shuffled = (items) =>
    items
      .map((item) => [next(), item])
      .sort(([a], [b]) => a - b)
      .map(([, item]) => item);
  return { chance: (odds) => next() < odds, pick, shuffled };
}

export const dialects = {
  'ES modules': { ending: 'js', type: 'module' },
  CommonJS: { ending: 'js', type: 'commonjs' },
  'TypeScript as ES modules': { ending: 'ts', type: 'module' },
  'TypeScript as CommonJS': { ending: 'ts', type: 'commonjs' },
};

/** Module `i` exports the class `Ci`, the object `vi`, the function `fi` and, in TypeScript, the enum `Ei`. */
function moduleText(index, { count, random, isTypeScript, isRequire, barrels, hasMetadata }) {
  const { chance, pick, shuffled } = random;
  const all = Array.from({ length: count }, (_, each) => each);
  const others = all.filter((each) => each !== index);
  const imports = new Map();
  const use = (letter, from) => {
    if (!imports.has(from)) {
      const source = barrels.length > 0 && chance(0.4) ? pick(barrels) : `m${from}`;
      imports.set(from, { source, names: new Set(), isWhole: chance(0.3) });
    }
    const { names, isWhole } = imports.get(from);
    names.add(letter + from);
    return isWhole ? `n${from}.${letter}${from}` : letter + from;
  };
  const read = () => {
    const from = pick(others);
    const forms = [
      () => `${use('v', from)}.n`,
      () => `${use('C', from)}.name`,
      () => `({}) instanceof ${use('C', from)}`,
    ];
    return pick(isTypeScript ? [...forms, () => `${use('E', from)}.A`] : forms)();
  };
  const callTo = (from) =>
    pick([() => `${use('f', from)}()`, () => `new ${use('C', from)}()`, () => `${use('C', from)}.shared()`])();
  // Calls and bases go only downwards, so that nothing recurses.
  const work = () => (index > 0 && chance(0.5) ? callTo(pick(all.slice(0, index))) : chance(0.6) ? read() : '0');

  const base = index > 0 && chance(0.25) ? use('C', pick(all.slice(0, index))) : undefined;
  const typed =
    isTypeScript && chance(0.4)
      ? `${hasMetadata && chance(0.5) ? '@((..._: any[]) => {}) ' : ''}peer?: ${use('C', pick(others))};`
      : '';
  const exported = isRequire ? '' : 'export ';
  const declarations = shuffled([
    [
      `${exported}class C${index} ${base ? `extends ${base} ` : ''}{`,
      `static one = null; ${typed}`,
      chance(0.08)
        ? pick([() => `static early = ${read()};`, () => `static { ${read()}; }`, () => `[${read()}]() {}`])()
        : '',
      chance(0.3) ? `field = ${work()};` : '',
      `constructor() { ${base ? 'super();' : ''} this.start${index}(); }`,
      `start${index}() { this.state = ${chance(0.5) ? work() : 0}; }`,
      `static shared() { return (C${index}.one ??= new C${index}()); }`,
      '}',
    ].join('\n'),
    `${exported}const v${index} = { n: ${chance(0.08) ? read() : 1} };`,
    `${exported}function f${index}() {\n${chance(0.3) ? `v${index}.n;\n` : ''}return ${work()};\n}`,
    isTypeScript ? `export enum E${index} { A }` : '',
  ]);
  const calls = chance(0.3)
    ? [
        pick([() => callTo(pick(others)), () => `f${index}()`, () => `[1].forEach(() => ${callTo(pick(others))})`])() +
          ';',
      ]
    : [];

  const loads = shuffled([...imports]).map(([from, { source, names, isWhole }]) => {
    const list = `{ ${[...names].join(', ')} }`;
    if (isRequire) return `const ${isWhole ? `n${from}` : list} = require('./${source}.js');`;
    return `import ${isWhole ? `* as n${from}` : list} from './${source}.js';`;
  });
  if (chance(0.2)) loads.push(isRequire ? `require('./m${pick(others)}.js');` : `import './m${pick(others)}.js';`);
  if (!isRequire) return [...loads, ...declarations, ...calls].join('\n');
  const names = ['C', 'v', 'f'].map((letter) => letter + index);
  const exports = pick([
    `module.exports = { ${names.join(', ')} };`,
    `Object.assign(exports, { ${names.join(', ')} });`,
    names.map((name) => `exports.${name} = ${name};`).join('\n'),
  ]);
  const loadsLast = !base && !/static (?:early|\{)|\]\(\) \{\}|n: [^1]/.test(declarations.join()) && chance(0.3);
  return (
    loadsLast ? [...declarations, exports, ...loads, ...calls] : [...loads, ...declarations, exports, ...calls]
  ).join('\n');
}

function barrelText({ count, random, isTypeScript }) {
  const order = random.shuffled(Array.from({ length: count }, (_, index) => index));
  const lines = order.map((index) => {
    const names = [...(isTypeScript ? 'CvfE' : 'Cvf')].map((letter) => letter + index);
    return `export ${random.chance(0.5) ? '*' : `{ ${names.join(', ')} }`} from './m${index}.js';`;
  });
  return lines.join('\n');
}

/** The files of a project, by name. Its `main` loads every module, and then calls all that they export. */
export function generate(seed, { ending, type }) {
  const random = randomFrom(seed);
  const isTypeScript = ending === 'ts';
  const isRequire = !isTypeScript && type === 'commonjs';
  const count = random.pick([2, 3, 3, 4, 5]);
  const barrels = !isRequire && random.chance(0.4) ? ['index'] : [];
  const hasMetadata = isTypeScript && random.chance(0.3);
  const plan = { count, random, isTypeScript, isRequire, barrels, hasMetadata };
  const indexes = Array.from({ length: count }, (_, index) => index);
  const loads = random
    .shuffled([...indexes.map((index) => `m${index}`), ...barrels])
    .map((name) =>
      isRequire
        ? `const ${name} = require('./${name}.js');`
        : name === 'index'
          ? `import './index.js';`
          : `import * as ${name} from './${name}.js';`,
    );
  const compilerOptions = {
    target: 'es2022',
    module: type === 'module' ? 'esnext' : 'commonjs',
    isolatedModules: true,
    experimentalDecorators: true,
    emitDecoratorMetadata: hasMetadata,
  };
  return {
    'package.json': JSON.stringify({ type, main: `main.${ending}` }),
    ...(isTypeScript && { 'tsconfig.json': JSON.stringify({ compilerOptions }) }),
    ...Object.fromEntries(indexes.map((index) => [`m${index}.${ending}`, moduleText(index, plan)])),
    ...Object.fromEntries(barrels.map((name) => [`${name}.${ending}`, barrelText(plan)])),
    [`main.${ending}`]: [...loads, ...indexes.map((index) => `m${index}.f${index}(); new m${index}.C${index}();`)].join(
      '\n',
    ),
  };
}
