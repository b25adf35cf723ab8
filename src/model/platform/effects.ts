/** What a call does to the objects that it is given. */
type OnObjects =
  | 'merges' // writes the properties of its other arguments into the first
  | 'freezes'
  | 'givesFirstArgument'
  | 'givesReceiver'
  | 'setsPrototype'
  | 'givesPrototype'
  | 'createsFromPrototype'
  | 'constructs'
  | 'definesProperty'
  | 'definesProperties'
  | 'setsProperty'
  | 'forwardsAccess' // reads or writes a property, with a `this` of the caller's choice
  | 'deletesProperty'
  | 'capturesStack'
  | 'testsProperty'
  | 'testsOwnProperty'
  | 'testsArray'
  | 'testsTruth'
  | 'choosesThis' // `call`, `apply`, `bind`
  | 'runsNoMember'; // touches no method or accessor of its argument

/** What a method does to the collection that it is called on. */
type OnCollections =
  | 'looksUp'
  | 'testsEntry'
  | 'setsEntry'
  | 'addsEntry'
  | 'appends'
  | 'insertsIfMissing'
  | 'removes'
  | 'empties'
  | 'rearranges'
  | 'iterates' // calls its callback at once, with each entry
  | 'searches' // its result tells whether there is a fitting entry
  | 'givesContent'; // stands for what the receiver holds

type OnPromises = 'resolves' | 'rejects' | 'joinsPromises' | 'settlesAll' | 'givesFalliblePromise' | 'continues';

type OnCallbacks =
  | 'callsFirstAtOnce'
  | 'callsSecondAtOnce'
  | 'callsForMatches'
  | 'listens'
  | 'listensOnlyOnce' // adds the same function only once
  | 'stopsListening'
  | 'overlapsCalls' // may call its callback again before the last call has finished
  | 'startsLife' // a framework calls it once, when a component appears
  | 'declaresTest'
  | 'runsWork' // gives the promise of the callback that it runs
  | 'repeats'
  | 'delays';

type OnResults = 'givesPrimitive' | 'givesPlainData' | 'normalises' | 'readsClock' | 'warns' | 'neverThrows';

/** What a call, or a `new`, does outside the program's own objects. */
type OnTheWorld =
  | 'opens' // starts something that runs until it is released
  | 'mayHoldResources' // gives something that usually needs releasing, or is meant to exist once
  | 'opensIfAwaited' // its product is often a plain holder of settings, but not where it has to be waited for
  | 'releases'
  | 'releasesPart' // stops or frees something, and may leave its object usable
  | 'takesForRelease' // keeps its argument, to release it later
  | 'registers' // adds to a registry or a page, once more each time
  | 'changesWorld' // doing it twice is not the same as doing it once
  | 'saves' // writes its argument out
  | 'changesReceiver' // its object keeps what it is given, or counts its calls as a limiter does
  | 'setsUp' // is meant to be called once
  | 'drawsRandom'
  | 'onlyReads'
  | 'isSafeToRepeat'
  | 'endsProcess';

type OnFailure =
  | 'failsInPassing' // a later try may succeed
  | 'failsForGood' // the same arguments fail again
  | 'loadsCode' // fails in passing in a browser, and for good on Node
  | 'sendsMessage' // as often to a worker or a process as over a network
  | 'neverRejects';

/** The vocabulary in which the tables describe a call whose code can't be read. */
export type Effect = OnObjects | OnCollections | OnPromises | OnCallbacks | OnResults | OnTheWorld | OnFailure;

/** From names, apart by spaces, to their effects. See `NameSet` for `*` and `+`. */
export type Rows = Readonly<Record<string, readonly Effect[]>>;

export interface Table {
  /** By the dotted name of a global, such as `Object.assign`. */
  globals?: Rows;
  /** By the callee's last name, whatever it is called on. */
  names?: Rows;
}
