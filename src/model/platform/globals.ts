import { NameSet } from './name-set.js';

// What the language's own globals and types are, apart from what calling them does.

export const globalObjects = new NameSet('globalThis window global');

/** Those whose statics are functions, and no factories. */
export const builtInNamespaces = new NameSet('Array Date JSON Math Number Object Promise Reflect String Symbol');

export const mapsAndSets = new NameSet('Map Set WeakMap WeakSet');

/** What `new` makes empty, to be filled with entries. */
export const collectionClasses = new NameSet('Map Set WeakMap WeakSet Array Object');

/** What only holds other things, and is no instance in the sense of the rules. */
export const containerClasses = new NameSet('Map Set WeakMap WeakSet Object Function *Array *ArrayBuffer');

export const weakCollections = new NameSet('WeakMap WeakSet');

export const keyedByIdentity = new NameSet('Map WeakMap');

/** Their methods work on any object. The other classes keep their state in internal slots. */
export const classesWithoutSlots = new NameSet('Object Array Function *Error');

export const errorClasses = new NameSet('*Error');

export const sizeProperties = new NameSet('size length');

export const isMemberOfString = (name: string): boolean => name in String.prototype;
export const isMemberOfArray = (name: string): boolean => name in Array.prototype;
export const isMemberOfPrimitive = (name: string): boolean => isMemberOfString(name) || name in Number.prototype;

/** The types that stand for their last argument. */
export const wrapperTypes = new NameSet('Readonly Partial Required NonNullable WeakRef');

export const promiseTypes = new NameSet('Promise PromiseLike');
export const boxedTypes = new NameSet('String Number Boolean');
export const mapTypes = new NameSet('*Map');

/** They list what is in a record, and throw if they are given no object. */
export const keyListers = new NameSet('Object.keys Object.values Object.entries');
