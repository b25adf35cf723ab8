// Each symptom uses a planted program as a caller would, and says whether the bug happened.

async function errorOf(action) {
  try {
    await action();
    return undefined;
  } catch (error) {
    return error.name;
  }
}

const throwsTypeError = async (action) => (await errorOf(action)) === 'TypeError';
const read = (point) => (point.plantedRead ?? point.read).call(point);

function lacksState({ get }) {
  const [first] = [get(), get()];
  first.plantedStart?.();
  return first.plantedState !== 'ready';
}

/** The lazy set-up under test, which is a method of one instance or an accessor. */
function openerOf({ Point, get }) {
  if (!Point.prototype.plantedOpen) return () => get('a');
  const point = new Point();
  return () => point.plantedOpen();
}

function writeShowsIn(written, other) {
  Reflect.set(written, 'x', 99);
  return other.x === 99;
}

export const symptomOfRule = {
  'no-this-rebind': lacksState,
  'no-foreign-return': ({ Point, get }) => !(get() instanceof Point),
  'no-discarded-instance': ({ get }) => get({ plantedArgs: [3, 4] }).x !== 3,
  'no-recursive-construction': async ({ Point }) => (await errorOf(() => new Point('planted'))) === 'RangeError',
  'no-constructor-bypass'({ Point, get }) {
    const copy = get(new Point());
    return throwsTypeError(() => read(copy));
  },
  'no-unguarded-reinit'({ get }) {
    const first = get();
    first.plantedLog.push('entry');
    get();
    return first.plantedLog.length === 0;
  },
  'no-mutable-interned': ({ get }) => writeShowsIn(get(1, 2), get(1, 2)),
  async 'no-cross-class-cache'({ Point, Sub }) {
    const instanceOf = (Class) => (Class.plantedGet ? Class.plantedGet() : new Class());
    instanceOf(Point);
    return (await throwsTypeError(() => instanceOf(Sub))) || !(instanceOf(Sub) instanceof Sub);
  },
  'no-lossy-cache-key'({ get }) {
    get(1, 23);
    return get(12, 3).x !== 12 || get(1, 5).y !== 5;
  },
  'no-unbounded-instance-cache'({ get, kept }) {
    for (let x = 0; x < 100; x++) get(x, 0);
    return (kept().size ?? Object.keys(kept()).length) === 100;
  },
  'no-shared-instance-state'({ get }) {
    get().plantedAdd('item');
    return Object.keys(get().plantedItems).length > 0;
  },
  async 'no-async-init-race'(program) {
    const open = openerOf(program);
    const [first, second] = await Promise.all([open(), open()]);
    return first !== second;
  },
  async 'no-early-publish'({ get, globals }) {
    const firstCall = errorOf(() => get('a'));
    globals.plantedSupport = true;
    const { plantedState } = await get('a');
    await firstCall;
    return plantedState !== 'ready';
  },
  async 'no-cached-rejection'(program) {
    const open = openerOf(program);
    program.globals.fetch.mockRejectedValueOnce(new Error('offline'));
    await errorOf(open);
    return (await errorOf(open)) !== undefined;
  },
  'no-use-before-init': ({ get }) => throwsTypeError(get),
  'no-field-clobber': ({ get }) => get().tags === undefined,
  'no-hardcoded-class': async ({ Sub, get }) => !((await get()) instanceof Sub),
};

/** For the spellings whose bug shows in another way than the rest of their rule's. */
export const symptomOfSpelling = {
  async 'null on a failed check'({ Point, get }) {
    // A derived constructor throws on `return null`; any other gives the object as far as it was built.
    const isDerived = Object.getPrototypeOf(Point).name === 'Shape';
    return isDerived ? throwsTypeError(get) : !(await errorOf(get)) && get().tags === undefined;
  },
  'proxy over a private field': ({ get }) => throwsTypeError(() => get().plantedRead()),
  'accessor starts a timer every time'({ get, globals }) {
    return get() === get() && globals.setInterval.mock.calls.length === 2;
  },
  'constructor returns its argument'({ get }) {
    const original = get(1, 2);
    return writeShowsIn(get(original), original);
  },
  async 'static constant'({ Point }) {
    await errorOf(() => Point.PLANTED_UNIT.plantedGrow(1));
    return Point.PLANTED_UNIT.x !== 1;
  },
  'array literal as a Map key': ({ get }) => get(1, 2) !== get(1, 2),
  'options object as a property name': ({ get }) => get({ x: 1 }).x === get({ x: 2 }).x,
  'options merged into the defaults'({ get }) {
    get({ plantedOptions: { retries: 0 } });
    return get().plantedOptions.retries === 0;
  },
  async 'done flag set after the await'(program) {
    const open = openerOf(program);
    await Promise.all([open(), open()]);
    return program.globals.fetch.mock.calls.length === 2;
  },
  'write that an initialiser undoes': lacksState,
  'field that hides a method': ({ get }) => get().read === undefined,
  'field set by Object.assign': lacksState,
  'field set through an override': lacksState,
};
