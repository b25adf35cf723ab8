import { NameSet } from './name-set.js';

/** Methods that change a collection, and that an immutable value has too, where they give a new one. */
export const alsoOnImmutables = new NameSet('add set delete');

/** They run the function that they are given once, to make a module. */
export const moduleLoaders = new NameSet('define require requirejs');

export const jsonWriters = new NameSet('JSON.stringify');

/** The types whose values JSON writes as `{}`, whatever they hold. */
export const opaqueToJson = new NameSet(
  'Map Set ReadonlyMap ReadonlySet RegExp Headers URLSearchParams Intl.Locale Intl.LocalesArgument',
);

/** Those whose text is `[object Map]` or the like, whatever they hold. */
export const opaqueAsText = new NameSet('Map Set ReadonlyMap ReadonlySet Headers');

/** Called on a capitalised name, they make a class whose prototype gets the members of an object literal. */
export const classMakers = new NameSet('extend Class createClass');

/** Members that those libraries copy or join for each instance: Backbone's, Leaflet's, Ember's and Vue's. */
export const copiedMembers = new NameSet('options defaults attributes events classNames *Bindings actions props data');

/** The members of such a literal that those libraries run for each new instance. */
export const initialiserMembers = new NameSet('initialize init constructor');
