// Writes a scenario out in one of its many forms, which all mean the same.
import fc from 'fast-check';
import { slots } from './slots.js';
import { spellings } from './spellings.js';
import { bystanders, refreshes } from './surroundings.js';

const nameSets = {
  telling: {
    Product: 'Item',
    Owner: 'Registry',
    slot: 'cache',
    get: 'getInstance',
    setUp: 'init',
    key: 'id',
    local: 'cached',
  },
  misleading: {
    Product: 'Immutable',
    Owner: 'Builder',
    slot: 'scratch',
    get: 'fresh',
    setUp: 'peek',
    key: 'logger',
    local: 'copy',
  },
  minified: { Product: 'P', Owner: 'O', slot: 's', get: 'g', setUp: 'u', key: 'k', local: 'l' },
};

const wrappers = {
  none: { extension: 'mjs', wrap: (code) => code },
  parentheses: { extension: 'mjs', wrap: (code) => `((${code}))` },
  as: { extension: 'ts', wrap: (code) => `(${code} as any)` },
  'non-null': { extension: 'ts', wrap: (code) => `(${code})!` },
  satisfies: { extension: 'ts', wrap: (code) => `(${code} satisfies unknown)` },
};

function fits(scenario, form) {
  const { keyed = false, perInstance, make } = slots[form.slot];
  const { inline, needsKey } = spellings[form.spelling];
  if (scenario.keyed !== undefined && scenario.keyed !== keyed) return false;
  if (!keyed && (needsKey || (scenario.keyedIfRepaired && !form.buggy))) return false;
  if (scenario.shared && perInstance) return false;
  const { when, clears, later, parameter } = refreshes[form.refresh];
  if (inline && (later || (when && !clears))) return false;
  if ((scenario.inConstructor && parameter) || (scenario.endsWithEviction && (clears || later))) return false;
  return !inline || (!scenario.needsMissBlock && 'place' in make(nameSets.minified, 'k'));
}

const keyOf = (table) => fc.constantFrom(...Object.keys(table));

export const formsOf = (scenario, buggy) =>
  fc
    .record({
      buggy: fc.constant(buggy),
      slot: keyOf(slots),
      spelling: keyOf(spellings),
      refresh: keyOf(refreshes),
      bystander: keyOf(bystanders),
      names: keyOf(nameSets),
      wrapper: keyOf(wrappers),
      moved: fc.constantFrom('nothing', 'product', 'both classes'),
    })
    .filter((form) => fits(scenario, form));

function ownerClass(scenario, form, parts, names) {
  const { wrap } = wrappers[form.wrapper];
  const { keyed, perInstance, make } = slots[form.slot];
  const spelling = spellings[form.spelling];
  const bareSlot = make(names, `${parts.key ? `(${parts.key})` : names.key}`);
  const slot = { ...bareSlot, read: wrap(bareSlot.read) };
  const modifier = perInstance ? '' : 'static ';
  const parameters = scenario.inConstructor ? '' : `${names.key}, size`;
  const { top, parameter, when, clears, renew = '', later } = refreshes[form.refresh];
  const bystander = bystanders[form.bystander];
  const body = spelling.write({
    stale: clears ? undefined : when,
    slot,
    made: wrap(typeof parts.made === 'function' ? parts.made(slot) : parts.made),
    local: names.local,
    helperCall: `${scenario.inConstructor ? names.Owner : 'this'}.lookUp(${parameters})`,
    leave: parts.leave ?? ((value) => `return ${value};`),
    afterStore: (value) => [!clears && renew, later?.(slot.clear), parts.afterStore?.(value)].filter(Boolean).join(' '),
  });
  const head = scenario.inConstructor ? 'constructor' : `${modifier}${scenario.isAsync ? 'async ' : ''}${names.get}`;
  return [
    slot.top,
    top,
    bystander.top,
    `class ${names.Owner} {`,
    slot.member,
    `${head}(${parameters}${parameter ? `, ${parameter}` : ''}) {`,
    parts.prologue,
    ...bystander.around([clears && `if (${when}) { ${slot.clear}; ${renew} }`, ...body]),
    '}',
    parts.method && `${modifier}${parts.method(slot, parameters)}`,
    spelling.usesHelper && `${modifier}lookUp(${parameters}) { return ${slot.read}; }`,
    keyed && `${modifier}evict(${parameters}) { ${parts.neverEvicts ? '' : `${slot.clear};`} }`,
    '}',
  ];
}

/** Gives the text of each file by name, the entry first. `unique` keeps apart the globals of programs in one process. */
export function programOf(scenario, form, unique) {
  const { wrap, extension } = wrappers[form.wrapper];
  const names = { ...nameSets[form.names], unique };
  const { Product, Owner } = names;
  const call = (values) => (scenario.inConstructor ? `new ${Owner}()` : `owner.${names.get}(${values})`);
  const parts = scenario.write({ ...names, buggy: form.buggy, call, wrap });

  const product = [parts.besideProduct, `class ${Product} { ${parts.product ?? ''} }`];
  const owner = ownerClass(scenario, form, parts, names);
  const use = [`const owner = ${slots[form.slot].perInstance ? `new ${Owner}()` : Owner};`, parts.check];
  const specifier = `'./moved.${extension === 'ts' ? 'js' : extension}'`;
  const [main, moved] = {
    nothing: [[...product, ...owner, ...use], []],
    product: [
      [`import ${Product} from ${specifier};`, ...owner, ...use],
      [...product, `export default ${Product};`],
    ],
    'both classes': [
      [`import { ${Product}, Renamed as ${Owner} } from ${specifier};`, ...use],
      [...product, ...owner, `export { ${Product}, ${Owner} as Renamed };`],
    ],
  }[form.moved];

  const text = (lines) => lines.filter(Boolean).join('\n');
  return [
    [`main.${extension}`, text(["import assert from 'node:assert/strict';", ...main])],
    [`moved.${extension}`, text(moved)],
  ];
}
