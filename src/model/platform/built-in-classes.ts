import { errorClasses } from './globals.js';
import { elementMembers } from './library-bases.js';
import { isNamedAsHidden } from './name-hints.js';
import { NameSet } from './name-set.js';

// What the prototypes of the web's classes have. Node's own differ from version to version, and lack the elements.

const listed = (names: string): string[] => names.split(/\s+/);

const eventTarget = listed('addEventListener removeEventListener dispatchEvent');
const event = listed(`type target currentTarget bubbles cancelable composed defaultPrevented timeStamp
  preventDefault stopPropagation stopImmediatePropagation composedPath`);
const element = listed(`id className classList slot tagName attributes children childNodes parentNode parentElement
  firstChild lastChild firstElementChild lastElementChild ownerDocument shadowRoot isConnected textContent innerHTML
  innerText title lang dir hidden draggable tabIndex style dataset role`);

const eventEmitter = listed(`on once off emit addListener removeListener removeAllListeners prependListener listeners
  prependOnceListener rawListeners listenerCount eventNames setMaxListeners getMaxListeners domain _events _eventsCount
  _maxListeners`);

const isElementClass = (name: string): boolean => /^HTML\w*Element$/.test(name);

const webMembers = new Map([
  ['EventTarget', eventTarget],
  ['Event', event],
  ['CustomEvent', [...event, 'detail']],
  ['DOMException', listed('name message code')],
  ['HTMLElement', [...eventTarget, ...element]],
]);

const standardClasses = new Map(
  [Array, Map, Set, WeakMap, WeakSet, Date, RegExp, Promise].map((cls) => [cls.name, cls]),
);

/** Whether instances of a global class inherit a method or an accessor. */
export function isBuiltInMember(base: string, key: string): boolean {
  const standard = standardClasses.get(base);
  if (standard) return Object.hasOwn(standard.prototype, key) && key !== 'length';
  return !!webMembers.get(isElementClass(base) ? 'HTMLElement' : base)?.includes(key);
}

/** The property that an error has only if its constructor is given options. */
export const errorCause = 'cause';

export const errorOptionsIndexOf = (base: string): number => (base === 'AggregateError' ? 2 : 1);

/** Whether every instance of a global error class has a value for a key. */
export function isSetOnErrors(base: string, key: string): boolean {
  return ['name', 'message', 'stack'].includes(key) || (key === 'errors' && base === 'AggregateError');
}

/** Whether instances of a base that can't be read may have a key. Of a base with no row here, any key is possible. */
export function mayHaveMember(base: string | undefined, key: string): boolean {
  if (base === undefined) return true;
  if (errorClasses.has(base)) return key === errorCause || isSetOnErrors(base, key);
  const name = base.split('.').at(-1)!;
  if (name === 'EventEmitter') return eventEmitter.includes(key);
  if (name === 'HTMLElement') return elementMembers.has(key);
  // The other elements have members of their own, none of which is marked as hidden.
  const isListedWhole = standardClasses.has(name) || name === 'EventTarget' || name === 'Object';
  return isListedWhole
    ? key === 'length' || isBuiltInMember(name, key)
    : !(isElementClass(name) && isNamedAsHidden(key));
}

const actingSetters = listed('hidden tabIndex className role slot draggable textContent innerHTML innerText');

/** Whether assigning to a key changes an element. `id` and `title` do too, but are mostly hidden on purpose. */
export const isActingSetter = (base: string, key: string): boolean =>
  isElementClass(base) && actingSetters.includes(key);

/** What gives the names that its first argument lists, in another form. */
export const listWrappers = new NameSet(
  'Set Array.from Object.keys Object.entries Object.freeze Object.getOwnPropertyNames',
);

/** They take a handle, and do nothing without one. */
export const cancellers = new NameSet('clearImmediate cancelAnimationFrame cancelIdleCallback');
