import { NameSet } from './name-set.js';

/** The calls by which an object tells its users that something has happened. */
export const announcers = new NameSet(
  'emit+ fire+ dispatch+ trigger+ publish notify+ broadcast+ signal+ next postMessage resolve+ fulfill callback cb done',
);

/** The calls that run their first argument a little later. */
export const schedulers = new NameSet('setTimeout setImmediate queueMicrotask nextTick requestAnimationFrame');

/** The methods that a framework calls in its own time, or that users call when they are done with an object. */
export const lateHooks = new NameSet(
  'ngOnDestroy componentWillUnmount disconnectedCallback onModuleDestroy onApplicationShutdown onStop',
);

/** The calls that move a reader on, so that the next one gives something else. */
export const consumers = new NameSet('next+ read+ take+ consume+ accept+ eat+ skip+ advance+ dequeue+ poll+ exec');
