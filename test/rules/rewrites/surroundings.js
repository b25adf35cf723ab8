// What real code has round a get-or-create. None of it takes effect while a program runs, so its checks still hold.

/**
 * The ways in which a cached value is made anew. `when` is the condition. It is joined to the test of the slot, or with
 * `clears` empties the slot before that. `parameter` is added to the accessor's own, and `renew` runs with each refill.
 */
const forced = { parameter: 'force', when: 'force' };
const expired = {
  top: 'let deadline = Date.now() + 60_000;',
  when: 'Date.now() > deadline',
  renew: 'deadline = Date.now() + 60_000;',
};

export const refreshes = {
  never: {},
  'forced in the test': forced,
  'forced by clearing': { ...forced, clears: true },
  'forced by an option': { parameter: '{ refresh = false } = {}', when: 'refresh' },
  'expires in the test': expired,
  'expires by clearing': { ...expired, clears: true },
  'switched off': { when: 'process.env.NO_SUCH_SWITCH' },
  'evicted after many uses': { top: 'let uses = 0;', when: '++uses > 1000', renew: 'uses = 0;', clears: true },
  'evicted by a timer': { later: (clear) => `setTimeout(() => { ${clear}; }, 60_000).unref();` },
};

const before = (top, statement) => ({ top, around: (body) => [statement, ...body] });

/** Statements that have nothing to do with the slot. */
export const bystanders = {
  none: { around: (body) => body },
  counter: before('const stats = { calls: 0 };', 'stats.calls++;'),
  logging: before('const log = { debug() {} };', "log.debug('asked at', Date.now());"),
  'unknown observer': before('const { observe = () => {} } = globalThis;', 'observe(this);'),
  'check that throws': before('', "if (process.env.NO_SUCH_SWITCH) throw new Error('switched off');"),
  loop: before('const hooks = [];', 'for (const hook of hooks) hook();'),
  'try and finally': {
    top: 'let depth = 0;',
    around: (body) => ['depth++;', 'try {', ...body, '} finally { depth--; }'],
  },
};
