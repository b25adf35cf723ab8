import { NameSet } from './name-set.js';

// What the built-in containers are, and what their methods do to them.

/** `data` is parsed JSON, which may be of any plain form. `unknown` is an object that nothing is known of. */
export type Form = 'object' | 'array' | 'map' | 'set' | 'date' | 'bytes' | 'buffer' | 'query' | 'data' | 'unknown';

const formsByMaker: [NameSet, Form][] = [
  [new NameSet('Array Array.of Object.keys'), 'array'],
  [new NameSet('Object Error TypeError RangeError URL'), 'object'],
  [new NameSet('Map'), 'map'],
  [new NameSet('Set'), 'set'],
  [new NameSet('Date'), 'date'],
  [new NameSet('Int*Array Uint*Array Float*Array'), 'bytes'],
  [new NameSet('Buffer.from Buffer.alloc Buffer.concat'), 'buffer'],
  [new NameSet('Headers URLSearchParams FormData'), 'query'],
  [new NameSet('JSON.parse structuredClone Object.fromEntries'), 'data'],
];

/** What a global gives when it is called or constructed. */
export const formMadeBy = (global: string | undefined): Form | undefined =>
  formsByMaker.find(([makers]) => makers.has(global))?.[1];

export type Mutation = 'add' | 'entry' | 'remove' | 'reorder';

const lists: Form[] = ['array', 'data', 'unknown'];

const mutators: [NameSet, Mutation, Form[]][] = [
  [new NameSet('push unshift splice'), 'add', lists],
  [new NameSet('pop shift'), 'remove', lists],
  [new NameSet('sort reverse copyWithin'), 'reorder', [...lists, 'bytes']],
  [new NameSet('fill'), 'entry', ['array', 'bytes', 'buffer']],
  [new NameSet('add'), 'add', ['set']],
  [new NameSet('append'), 'add', ['query']],
  [new NameSet('set'), 'entry', ['map', 'query', 'bytes', 'buffer']],
  [new NameSet('delete clear'), 'remove', ['map', 'set', 'query']],
  [new NameSet('write writeU*nt* writeInt* writeFloat* writeDouble*'), 'entry', ['buffer']],
  [
    new NameSet(
      ...'FullYear Month Date Hours Minutes Seconds Milliseconds Time'
        .split(' ')
        .map((part) => `set${part} setUTC${part}`),
    ),
    'add',
    ['date'],
  ],
];

const mutatorsByName = new Map<string, { how: Mutation; forms: Form[] } | undefined>();

/** How a method of this name changes its receiver, and which built-ins have it. */
export function mutatorNamed(name: string): { how: Mutation; forms: Form[] } | undefined {
  if (!mutatorsByName.has(name)) {
    const row = mutators.find(([names]) => names.has(name));
    mutatorsByName.set(name, row && { how: row[1], forms: row[2] });
  }
  return mutatorsByName.get(name);
}

export const givingEntry = new NameSet('get at find findLast pop shift');
export const givingReceiver = new NameSet('sort reverse fill copyWithin values catch finally');
export const givingShallowCopy = new NameSet('slice concat filter splice toSorted toReversed toSpliced with');
export const visitingEntries = new NameSet('forEach map flatMap filter find findLast findIndex some every');
export const givingNewList = new NameSet('split match flat flatMap keys');

/** A buffer's `slice`, unlike an array's, is a view of the same bytes. */
export const givesView = (form: string, method: string): boolean =>
  method === 'subarray' || (form === 'buffer' && method === 'slice');

/** Library functions that wrap a function so that equal arguments give the same result. */
export const memoisers = new NameSet('memoize memoizeOne memoizee moize mem pMemoize once');

/** Library functions that copy one level. */
export const shallowCloners = new NameSet('clone');

/** Library tests that pass objects and fail primitives. */
export const objectTests = new NameSet('isArray is*Object is*Obj isRecord');

/** Frameworks run these once for each new instance, after its constructor. */
export const startUpHooks = new NameSet(
  'ngOnInit ngAfterViewInit ngAfterContentInit componentDidMount componentWillMount connectedCallback onModuleInit',
);

/** The built-ins whose result may be, or hold, their receiver or an argument. */
export const passingOn = new NameSet(
  'get at find findLast pop shift sort reverse fill values entries then catch finally slice subarray concat filter',
  'splice toSorted toReversed toSpliced with map reduce reduceRight clone call apply',
  'Object.fromEntries Object.freeze Object.seal Object.create Object.values Object.entries Array.from Promise.resolve',
);

/** Built-in methods that neither change nor keep anything. */
export const readingOnly = new NameSet(
  'has includes indexOf join test exec match replace split startsWith endsWith toString hasOwnProperty trim',
);
