import { NameSet } from './name-set.js';

// The libraries that give a class accessors at run time. They are known by the import's name, installed or not.

/** The packages that export Lit's base classes and decorators. */
export const litPackages = new NameSet(
  'lit lit/* lit-element lit-element/* @lit/reactive-element @lit/reactive-element/*',
);

export const litBases = new NameSet('LitElement ReactiveElement UpdatingElement');

/** The static that lists the reactive properties, and the option by which one gets no accessor. */
export const litProperties = { list: 'properties', optOut: 'noAccessor' };

export const litReactiveDecorators = new NameSet('property state internalProperty');

/** These put a getter on the prototype, which looks into the element's tree. */
export const litQueryDecorators = new NameSet('query queryAll queryAsync queryAssignedElements queryAssignedNodes');

export const sequelizePackages = new NameSet('sequelize @sequelize/core');

/** The attributes that `Model.init` adds by itself, each with the options that, where written, may do away with it. */
export const sequelizeAttributes = new Map([
  ['id', ['primaryKey']],
  ['createdAt', ['timestamps', 'createdAt']],
  ['updatedAt', ['timestamps', 'updatedAt']],
]);

export const sequelizeSchemaMethod = 'init';
