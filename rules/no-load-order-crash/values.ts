// What the code that runs on load computes with. Whatever is not followed is `unknown`, and nothing is reported of that.
import type { FunctionNode } from '../../src/model/syntax/nodes.js';
import type { Binding } from '../../src/model/syntax/scope.js';
import type * as ts from '../../src/project/typescript.js';
import type { Load, Summary } from './summary.js';

export type Value = Unknown | Primitive | Thing | Unfinished | Namespace | Deferred;

interface Unknown {
  kind: 'unknown';
}

export interface Primitive {
  kind: 'primitive';
  value: string | number | boolean | null | undefined;
  /** Why it is `undefined`, if that is because it was read too early. */
  early?: EarlyRead;
}

/** An object, an array, a function or a class. */
export interface Thing {
  kind: 'thing';
  members: Map<string, Value>;
  prototype?: Value;
  /** Whether it may have members that are not listed. */
  isOpen: boolean;
  /** The run's doubt when it was made. */
  doubt: number;
  /** An array's items, while they are known. */
  items?: Value[];
  code?: { node: FunctionNode | ts.ClassLikeDeclaration; scope: Frame; home?: Thing };
}

/** What a `require` gives while its module is still loading. */
export interface Unfinished {
  kind: 'unfinished';
  exports: Thing;
  early: EarlyRead;
}

interface Namespace {
  kind: 'namespace';
  module: Module;
}

/** An export of a module outside the cycle. That module is run only if the value turns out to matter. */
interface Deferred {
  kind: 'deferred';
  force(): Value;
}

/** The variables of one call, or of a module's top level. */
export interface Frame {
  module: Module;
  variables: Map<Binding, Value>;
  /** Whose variables it holds: nothing for a module's. A class's initialiser holds none. */
  owner: ts.Node | undefined;
  outer?: Frame;
  doubt: number;
  self: Value;
  callee?: Thing;
  /** The object whose prototype `super` stands for. */
  home?: Thing;
  /** Runs the base's constructor and the fields. */
  callSuper?: (args: Value[]) => void;
  args?: Value[];
  result?: Value;
}

export interface Module {
  path: string;
  summary: Summary;
  tree: ts.SourceFile;
  state: 'waiting' | 'loading' | 'loaded';
  frame: Frame;
  /** `module.exports`. */
  exports: Value;
  /** The variable `exports`, which stays what `module.exports` was at first. */
  firstExports: Thing;
  /** The value of `export default …`. */
  defaultValue?: Value;
  /** What each load that has returned gave, and when. */
  loaded: Map<Load, { value: Value; time: number }>;
}

/** A load that is under way, and those that it is part of. */
export interface Trail {
  load: Load;
  outer: Trail | undefined;
}

export interface EarlyRead {
  /** As the reading code spells it. */
  name: string;
  at: ts.Node;
  /** The module that has not set it yet. */
  owner: Module;
  /** What has not run yet. */
  declaration(): ts.Node | undefined;
  /** The import or `require` by which the reader came to it. */
  through: Load | undefined;
  trail: Trail | undefined;
  /** The module whose top-level code was running. */
  during: string;
  /** The module of the cycle that would have had to finish first. */
  waitsFor: string;
  /** Whether `require` gave it. Then the place to report is where it is used, as the copy itself is harmless. */
  isCopy: boolean;
  isCertain: boolean;
  /** Asked once all has loaded: whether a later read would have given something else. */
  wasTooEarly(): boolean;
}

export const unknown: Value = { kind: 'unknown' };
export const primitive = (value: Primitive['value']): Primitive => ({ kind: 'primitive', value });
export const nothing = primitive(undefined);

export const earlyReadIn = (value: Value): EarlyRead | undefined => (value as Partial<Unfinished>).early;

export const isNothing = (value: Value | undefined): boolean =>
  !value || (value.kind === 'primitive' && value.value === undefined);

export function thingIn(value: Value | undefined): Thing | undefined {
  return value?.kind === 'thing' ? value : value?.kind === 'unfinished' ? value.exports : undefined;
}

/** One that leads back to itself is unknown. */
export function deferred(workOut: () => Value): Value {
  let value: Value | undefined;
  const force = (): Value => {
    if (value) return value;
    value = unknown;
    return (value = forced(workOut()));
  };
  return { kind: 'deferred', force };
}

export const forced = (value: Value): Value => (value.kind === 'deferred' ? value.force() : value);

/** Nothing if it is not known. */
export function isTruthy(value: Value): boolean | undefined {
  if (value.kind === 'unknown' || value.kind === 'deferred') return undefined;
  return value.kind !== 'primitive' || !!value.value;
}

export function isNullish(value: Value): boolean | undefined {
  if (value.kind === 'unknown' || value.kind === 'deferred') return undefined;
  return value.kind === 'primitive' && (value.value === undefined || value.value === null);
}
