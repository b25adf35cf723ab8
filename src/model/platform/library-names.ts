import { NameSet } from './name-set.js';

/** Methods that change a collection, and that an immutable value has too, where they give a new one. */
export const alsoOnImmutables = new NameSet('add set delete');

/** They run the function that they are given once, to make a module. */
export const moduleLoaders = new NameSet('define require requirejs');
