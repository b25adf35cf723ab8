// One program for each rule, with its bug (`buggy`) or without, leaving open how the get-or-create is written.
// `product` is the cached class, `made` the stored value, and `check` the assertions on the accessor `call`.
// `keyed` asks for slots with or without a key, and `shared` for those that no instance owns.
// `endsWithEviction`: the bug is gone once anything empties the slot. `method` is a further one of the owner.

const repaired = (promise, slot) => `${promise}.catch((error) => { ${slot.clear}; throw error; })`;

export const scenarios = {
  'no-this-rebind': {
    keyed: false,
    shared: true,
    inConstructor: true,
    write: ({ buggy, call }) => ({
      prologue: 'let self = this;',
      made: 'this',
      leave: (value) => `self = ${value}; return${buggy ? '' : ' self'};`,
      check: `assert.equal(${call('')} === ${call('')}, ${!buggy});`,
    }),
  },
  'no-foreign-return': {
    keyed: false,
    shared: true,
    inConstructor: true,
    write: ({ buggy, call, Product, Owner }) => ({
      made: buggy ? `new ${Product}()` : 'this',
      check: `assert.equal(${call('')} instanceof ${Owner}, ${!buggy});`,
    }),
  },
  'no-unguarded-reinit': {
    write: ({ buggy, call, Product, setUp }) => ({
      product: `#items; ${setUp}() { this.#items ${buggy ? '=' : '??='} []; } add() { return this.#items.push(1); }`,
      made: `new ${Product}()`,
      leave: (value) => `const result = ${value}; result.${setUp}(); return result;`,
      check: `${call(1)}.add(); assert.equal(${call(1)}.add(), ${buggy ? 1 : 2});`,
    }),
  },
  'no-mutable-interned': {
    keyed: true,
    write: ({ buggy, call, Product, key }) => ({
      product: `constructor(value) { this.value = value; ${buggy ? '' : 'Object.freeze(this);'} }`,
      made: `new ${Product}(${key})`,
      check: `Reflect.set(${call(1)}, 'value', 2); assert.equal(${call(1)}.value, ${buggy ? 2 : 1});`,
    }),
  },
  'no-cross-class-cache': {
    shared: true,
    keyedIfRepaired: true,
    write: ({ buggy, call, Owner, key, get }) => ({
      key: buggy ? key : `this.name + ':' + ${key}`,
      made: 'new this()',
      check: `class Heir extends ${Owner} {}\n${call(1)}; assert.equal(Heir.${get}(1) instanceof Heir, ${!buggy});`,
    }),
  },
  'no-lossy-cache-key': {
    keyedIfRepaired: true,
    write: ({ buggy, call, Product, key }) => ({
      product: '#size; constructor(name, size) { this.#size = size; } get size() { return this.#size; }',
      key: buggy ? key : `JSON.stringify([${key}, size])`,
      made: `new ${Product}(${key}, size)`,
      check: `${call('1, 10')}; assert.equal(${call('1, 20')}.size, ${buggy ? 10 : 20});`,
    }),
  },
  'no-unbounded-instance-cache': {
    endsWithEviction: true,
    keyed: true,
    shared: true,
    write: ({ buggy, call, Product }) => ({
      made: `new ${Product}()`,
      neverEvicts: buggy,
      check: `const first = ${call(1)}; owner.evict(1); assert.equal(${call(1)} === first, ${buggy});`,
    }),
  },
  'no-shared-instance-state': {
    keyed: true,
    write: ({ buggy, call, Product, wrap }) => ({
      besideProduct: 'const NONE = [];',
      product: `#items = ${buggy ? wrap('NONE') : '[...NONE]'}; add() { return ${wrap('this.#items')}.push(1); }`,
      made: `new ${Product}()`,
      check: `${call(1)}.add(); assert.equal(${call(2)}.add(), ${buggy ? 2 : 1});`,
    }),
  },
  'no-async-init-race': {
    isAsync: true,
    write: ({ buggy, call, Product, setUp }) => ({
      product: `static built = 0; static async ${setUp}() { ${Product}.built++; return new ${Product}(); }`,
      made: (slot) => (buggy ? `await ${Product}.${setUp}()` : repaired(`${Product}.${setUp}()`, slot)),
      check: `await Promise.all([${call(1)}, ${call(1)}]); assert.equal(${Product}.built, ${buggy ? 2 : 1});`,
    }),
  },
  'no-early-publish': {
    isAsync: true,
    needsMissBlock: true,
    write: ({ buggy, call, Product, setUp }) => ({
      product: `#ready = false; get ready() { return this.#ready; }
        async ${setUp}() { await new Promise(setImmediate); this.#ready = true; return this; }`,
      made: (slot) => (buggy ? `new ${Product}()` : repaired(`new ${Product}().${setUp}()`, slot)),
      afterStore: (value) => (buggy ? `await ${value}.${setUp}();` : ''),
      check: `${call(1)}; assert.equal((await ${call(1)}).ready, ${!buggy});`,
    }),
  },
  'no-stale-instance': {
    write: ({ buggy, call }) => ({
      made: 'new AbortController()',
      method: ({ read, clear }, parameters) => `interrupt(${parameters}) { ${read}?.abort(); ${buggy ? '' : clear} }`,
      check: `${call(1)}; owner.interrupt(1); assert.equal(${call(1)}.signal.aborted, ${buggy});`,
    }),
  },
  'no-cached-rejection': {
    write: ({ buggy, call, Product, setUp }) => ({
      product: `static tries = 0;
        static async ${setUp}() { if (${Product}.tries++ === 0) throw new Error('busy'); return new ${Product}(); }`,
      made: (slot) => (buggy ? `${Product}.${setUp}()` : repaired(`${Product}.${setUp}()`, slot)),
      check: `await assert.rejects(${call(1)}); await Promise.allSettled([${call(1)}]);
        assert.equal(${Product}.tries, ${buggy ? 1 : 2});`,
    }),
  },
};
