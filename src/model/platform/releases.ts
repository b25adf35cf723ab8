import { NameSet } from './name-set.js';

// What the usual names say about the end of an object's life.

/** Whatever it is called on is of no use afterwards. */
export const finalReleases = new NameSet('destroy dispose terminate kill quit shutdown');

/** These end a connection or a stream, but a dialog, an observer or a lock is used again after them. */
export const ambiguousReleases = new NameSet('close end disconnect abort unsubscribe');

/** A client takes such a call and goes on working. It ends only what `subscribe()` gave. */
export const subscriptionReleases = new NameSet('unsubscribe');
export const subscriptionMakers = new NameSet('subscribe Subscription');

/** An argument with such a name says how to end the receiver, and is not itself what ends. */
export const releaseSettings = new NameSet('cb callback done resolve code reason err error signal force');

/** The events that a deliberate release does not fire. */
export const failureEvents = new NameSet('error onerror');

/** They end the timer whose handle they are given. */
export const timerReleases = new NameSet('clearInterval clearTimeout cancelAnimationFrame');

/** What can't be used again once it is closed, beside what the tables know to open or hold a resource. */
export const singleUseMakers = new NameSet(
  'AbortController PassThrough Writable Readable Duplex Transform *Stream *AudioContext *Redis *Sqlite *SQLite',
  'Sequelize knex postgres *Agent *Port *Driver driver openDB newContext newPage',
);

/** What opens again by itself when it is next used. */
export const selfRevivingMakers = new NameSet('*Observer PrismaClient MongoClient Agent');

/** The methods that make a closed object usable again. */
export const revivals = new NameSet('open reopen connect reconnect listen start restart init initialize show observe');

/** A function with such a name is its owner's end. */
export const ownersEnds = new NameSet(
  'close end stop disconnect quit kill terminate abort cancel cleanup cleanUp finish',
  '_close _stop _cleanup',
);

/** An end after which nobody expects the owner to work. */
export const ownersLastEnds = new NameSet(
  'dispose+ destroy+ teardown+ tearDown+ *Dispose *Destroy *Destroyed *Unmount unmounted onunload [Symbol.*ispose]',
  'release finalize free',
);

/** A function with such a name ends a timer that is meant to be started again. */
export const timerStops = new NameSet('stop+ pause+ suspend+ cancel+ clear+ reset+ restart+ disable+ disconnect+');

/** A function with such a name starts its owner, perhaps not for the first time. */
export const ownersStarts = new NameSet(
  'open+ reopen+ connect+ reconnect+ start+ restart+ resume+ init+ initialize+ launch+ listen enable activate',
  'connectedCallback',
);

/** A function with such a name runs as the program, or its tests, come to an end. */
export const programsEnds = new NameSet(
  'deactivate shutdown+ shutDown+ *Shutdown *Exit *Quit exit+ teardown tearDown *Teardown onModuleDestroy after afterAll',
);

/** The ways to take an entry out of a library's collection. */
export const removals = new NameSet('delete+ remove+ del evict+ clear+ invalidate+ reset');

/** A singleton has such a method to satisfy an interface, and whoever owns the program calls it last. */
export const formalEnds = new NameSet('dispose');

/** The events of an application's end, beside those of its process. */
export const quitEvents = new NameSet('quit before-quit will-quit window-all-closed shutdown onClose');

/** Their callback returns its own clean-up, and runs again after it. */
export const effectHooks = new NameSet('useEffect useLayoutEffect');
