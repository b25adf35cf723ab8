import { NameSet } from './name-set.js';

// What the usual names say about the end of an object's life.

/** Whatever it is called on is of no use afterwards. */
export const finalReleases = new NameSet('destroy dispose terminate kill quit shutdown');

/** These end a connection or a stream, but a dialog, an observer or a lock is used again after them. */
export const ambiguousReleases = new NameSet('close end disconnect abort unsubscribe');

/** A client takes such a call and goes on working. It ends only what `subscribe()` gave. */
export const subscriptionReleases = new NameSet('unsubscribe');
export const subscriptionMakers = new NameSet('subscribe Subscription');

/** The events that a deliberate release does not fire. */
export const errorEvents = new NameSet('error onerror');

/** They end the timer whose handle they are given. */
export const timerReleases = new NameSet('clearInterval clearTimeout cancelAnimationFrame');

/** What can't be used again once it is closed, beside what the tables know to open or hold a resource. */
export const singleUseMakers = new NameSet(
  'AbortController PassThrough Writable Readable Duplex Transform *Stream *AudioContext *Redis *Sqlite *SQLite',
  'Sequelize knex postgres *Agent MongoClient *Port *Driver driver openDB newContext newPage',
);

/** What opens again by itself when it is next used. The `Agent` is Node's, whose `destroy()` only drops its sockets. */
export const selfRevivingMakers = new NameSet('*Observer PrismaClient Agent');

/** The packages whose clients all refuse work once they are closed, whatever they are called. */
export const singleUsePackages = new NameSet('undici mongodb');

/** The methods that make a closed object usable again. */
export const revivals = new NameSet('open reopen connect reconnect listen start restart init initialize show observe');

/** The ways to take an entry out of a library's collection. */
export const removals = new NameSet('delete+ remove+ del evict+ clear+ invalidate+ reset');

/** The events of an application's end, beside those of its process. */
export const quitEvents = new NameSet('quit before-quit will-quit window-all-closed shutdown onClose');

/** Their callback returns its own clean-up, and runs again after it. */
export const effectHooks = new NameSet('useEffect useLayoutEffect');
