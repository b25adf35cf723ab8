import { NameSet } from './name-set.js';

// Vue, which puts a proxy in an instance's place.

export const vuePackages = new NameSet('vue vue-demi pinia @vue/reactivity @vue/runtime-core @vue/runtime-dom');

/** Before this version, Vue adds accessors to an object and makes no proxy. */
export const firstVueWithProxies = 3;

/** How one of Vue's functions wraps its argument. */
export interface Wrapping {
  /** The property of the result that gives the proxy, where the result is not the proxy itself. */
  behind?: string;
  /** The objects that are reached through the proxy get proxies too. */
  isDeep: boolean;
}

export const vueWrappers = new Map<string | undefined, Wrapping>([
  ['ref', { behind: 'value', isDeep: true }],
  ['reactive', { isDeep: true }],
  ['readonly', { isDeep: true }],
  ['shallowReactive', { isDeep: false }],
  ['shallowReadonly', { isDeep: false }],
]);

/** The functions that take options, each with the option whose result becomes the reactive state of their `this`. */
export const stateOptions = new Map<string | undefined, string>([
  ['defineComponent', 'data'],
  ['createApp', 'data'],
  ['defineStore', 'state'],
]);

/** The options that a single-file component exports are taken as if by this function. */
export const singleFileComponent = { extension: '.vue', taker: 'defineComponent' };

/** The calls after which Vue leaves an object as it is. */
export const keepsRaw = new NameSet('markRaw freeze seal preventExtensions');

/** The members with the same effect. */
export const rawMarks = ['__v_skip', '[Symbol.toStringTag]'];

/** The calls that bind all methods of their argument to it. */
export const bindsMethods = new NameSet('autoBind* autobind bindAll* bindMethods');
