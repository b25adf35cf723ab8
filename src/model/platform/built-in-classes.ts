// What the prototypes of the web's classes have. Node's own differ from version to version, and lack the elements.

const listed = (names: string): string[] => names.split(/\s+/);

const eventTarget = listed('addEventListener removeEventListener dispatchEvent');
const event = listed(`type target currentTarget bubbles cancelable composed defaultPrevented timeStamp
  preventDefault stopPropagation stopImmediatePropagation composedPath`);
const element = listed(`id className classList slot tagName attributes children childNodes parentNode parentElement
  firstChild lastChild firstElementChild lastElementChild ownerDocument shadowRoot isConnected textContent innerHTML
  innerText title lang dir hidden draggable tabIndex style dataset role`);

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
  return !!webMembers.get(/^HTML\w+Element$/.test(base) ? 'HTMLElement' : base)?.includes(key);
}

/** The property that an error has only if its constructor is given options. */
export const errorCause = 'cause';

export const errorOptionsIndexOf = (base: string): number => (base === 'AggregateError' ? 2 : 1);

/** Whether every instance of a global error class has a value for a key. */
export function isSetOnErrors(base: string, key: string): boolean {
  return ['name', 'message', 'stack'].includes(key) || (key === 'errors' && base === 'AggregateError');
}
