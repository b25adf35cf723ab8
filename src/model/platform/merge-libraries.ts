import { NameSet } from './name-set.js';

/** Functions of a library that write the properties of their later arguments into their first object. */
export interface MergeLibrary {
  /** The specifiers that it is imported by. */
  modules: NameSet;
  /** The names that it goes by where it is not imported. */
  globals?: NameSet;
  /** Left out where the module is itself the function. */
  members?: NameSet;
  /** A first argument of `true` asks for a deep merge. */
  takesDeepFlag?: true;
  takesOneSource?: true;
}

const names = (list: string): NameSet => new NameSet(list);

const inLodash =
  'merge mergeWith assign assignIn assignWith assignInWith extend extendWith extendOwn defaults defaultsDeep';
const lodashModules = inLodash
  .split(' ')
  .map(
    (name) => `lodash.${name.toLowerCase()} lodash/${name} lodash/${name}.js lodash-es/${name} lodash-es/${name}.js`,
  );

export const jQueryNames = names('$ jQuery Zepto');

/** `lodash/fp`, `deepmerge` and `xtend` are not here: they give a new object. */
const libraries: MergeLibrary[] = [
  { modules: names('jquery zepto cash-dom'), globals: jQueryNames, members: names('extend'), takesDeepFlag: true },
  {
    modules: names('lodash lodash-es underscore es-toolkit/compat'),
    globals: names('_ lodash'),
    members: names(inLodash),
  },
  { modules: names('angular'), globals: names('angular'), members: names('extend merge') },
  { modules: names('util node:util'), members: names('_extend'), takesOneSource: true },
  { modules: names('es-toolkit @hapi/hoek hoek'), members: names('merge'), takesOneSource: true },
  { modules: names('tslib'), members: names('__assign') },
  { modules: new NameSet(...lodashModules) },
  { modules: names('object-assign object.assign assign-deep mixin-deep deep-extend extend-shallow xtend/mutable') },
  { modules: names('extend node.extend just-extend'), takesDeepFlag: true },
];

/** The last names that a call of one of them is likely to have. */
export const usualMergeNames = names(`${inLodash} *ssign* *xtend* *erge* *efaults* mixin*`);

/** A callee as its file names it. */
export interface LibraryCallee {
  module?: string;
  /** The object that it is a member of, where that is not imported. */
  global?: string;
  member?: string;
}

export function mergeLibraryOf({ module, global, member }: LibraryCallee): MergeLibrary | undefined {
  return libraries.find(
    ({ modules, globals, members }) =>
      (modules.has(module) || globals?.has(global)) && (members ? members.has(member) : member === undefined),
  );
}

/** Whether one of those functions or modules, by its name, also writes into the objects that its target holds. */
export const mergesDeeply = (name = ''): boolean => /merge|deep/i.test(name);
