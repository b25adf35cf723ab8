import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { findMember, lineageOf } from '../../src/model/classes/lineage.js';
import { appearancesOf, readsOf } from '../../src/model/construction/appearances.js';
import { constructionHandsThisTo } from '../../src/model/construction/building-code.js';
import { nameDoes } from '../../src/model/platform/calls.js';
import { keepsRaw, rawMarks } from '../../src/model/platform/vue.js';
import { accessOn, keyOf, lastNameOf } from '../../src/model/syntax/names.js';
import {
  assignmentTo,
  isArgument,
  isCallee,
  isFunction,
  isNullish,
  unwrap,
  userOf,
} from '../../src/model/syntax/nodes.js';
import { bindingOf, referencesTo } from '../../src/model/syntax/scope.js';
import { contentTypeOf } from '../../src/model/types/declared-types.js';
import { classAmong, likelyClassOf, throughAlias, typeOfProperty } from '../../src/model/types/likely-class.js';
import * as ts from '../../src/project/typescript.js';
import { type ReactiveState, reactiveStatesIn } from './reactive-states.js';

/** The keys that lead from one object to another. An entry of a list has none. */
type Path = (string | undefined)[];

/** An instance that Vue gives out only behind a proxy. */
export interface ReactiveInstance {
  /** The call that makes the state or, in a component's options, the instance as it goes in. */
  node: ts.Node;
  wrapper: string;
  cls: ClassInfo;
  /** The expressions that stand for the proxy. */
  appearances: ts.Node[];
  /** Those that stand for what holds it. */
  holders: ts.Node[];
}

const DEEPEST_PATH = 4;

const isMarkingCall = (node: ts.Node): boolean =>
  ts.isCallExpression(node) && keepsRaw.has(lastNameOf(node.expression));

function isMarkedRaw(value: ts.Expression): boolean {
  const node = unwrap(value);
  const uses = ts.isIdentifier(node) ? referencesTo(bindingOf(node)) : [];
  return isMarkingCall(throughAlias(node)) || uses.some((use) => isArgument(use) && isMarkingCall(userOf(use)));
}

/** Vue wraps only extensible objects that print as `[object Object]`, which those of a built-in base do not. */
function isWrapped(cls: ClassInfo): boolean {
  const isMarked = rawMarks.some((key) => findMember(cls, key, ({ isStatic }) => !isStatic));
  return !lineageOf(cls).foreign && !isMarked && !constructionHandsThisTo(cls, keepsRaw);
}

/** The variable that a loop, or a method such as `forEach`, gives each entry of a list. */
function entryNameAt(list: ts.Node): ts.Node | undefined {
  const [user, method] = [userOf(list), accessOn(list)];
  if (ts.isForOfStatement(user) && ts.isVariableDeclarationList(user.initializer))
    return user.initializer.declarations[0]?.name;
  const isIteration = method && isCallee(method.node) && nameDoes(method.name, 'iterates');
  const [callback] = isIteration ? (userOf(method.node) as ts.CallExpression).arguments : [];
  return callback && isFunction(callback) ? callback.parameters[0]?.name : undefined;
}

/** The expressions for one property, or for any entry, of the object at some appearances. */
function stepFrom(appearances: ts.Node[], key: string | undefined): ts.Node[] {
  return appearances.flatMap((node) => {
    const access = accessOn(node);
    if (access && access.name === key) return [access.node];
    const entry = key === undefined ? entryNameAt(node) : undefined;
    return entry && ts.isIdentifier(entry) ? readsOf(bindingOf(entry)) : [];
  });
}

/** A value and, in literals, the values that it holds. */
function* contentsOf(value: ts.Expression, path: Path): Generator<[ts.Expression, Path]> {
  const node = throughAlias(value);
  if (path.length > DEEPEST_PATH || isNullish(node) || isMarkedRaw(value)) return;
  if (ts.isArrayLiteralExpression(node))
    for (const item of node.elements) yield* contentsOf(item, [...path, undefined]);
  else if (!ts.isObjectLiteralExpression(node)) yield [value, path];
  else {
    for (const entry of node.properties) {
      if (ts.isShorthandPropertyAssignment(entry)) yield* contentsOf(entry.name, [...path, entry.name.text]);
      if (ts.isPropertyAssignment(entry)) yield* contentsOf(entry.initializer, [...path, keyOf(entry.name)]);
    }
  }
}

/** What is put into the state later: the `cart` of `state.cart = cart` or `state.carts.push(cart)`. */
function* laterContentsAt(node: ts.Node, path: Path): Generator<[ts.Expression, Path]> {
  const access = accessOn(node);
  if (!access || path.length > DEEPEST_PATH) return;
  const written = assignmentTo(access.node)?.right;
  if (written) yield* contentsOf(written, [...path, access.name]);
  else if (!isCallee(access.node)) yield* laterContentsAt(access.node, [...path, access.name]);
  else if (nameDoes(access.name, 'appends')) {
    for (const item of (userOf(access.node) as ts.CallExpression).arguments)
      yield* contentsOf(item, [...path, undefined]);
  }
}

/** The class that `ref<Cart[]>()` or `reactive<{ cart?: Cart }>()` declares for what lies at a path. */
function declaredClassAt({ type, wrapping }: ReactiveState, path: Path): ClassInfo | undefined {
  const inner = wrapping.behind === undefined ? path : path.slice(1);
  return classAmong(
    inner.reduce((outer, key) => (key === undefined ? contentTypeOf(outer) : typeOfProperty(outer, key)), type),
  );
}

function* instancesIn(state: ReactiveState): Generator<ReactiveInstance> {
  const { call, wrapper, wrapping, initial, roots, keys } = state;
  const { behind, isDeep } = wrapping;
  const first = initial ? contentsOf(initial, behind === undefined ? [] : [behind]) : [];
  const later = isDeep ? roots.flatMap((node) => [...laterContentsAt(node, [])]) : [];
  for (const [value, path] of [...first, ...later]) {
    if ((!isDeep && path.length) || (keys && !keys.includes(path[0]))) continue;
    // What a call gives may have been marked as raw, unless it is seen to be built.
    const isCallResult = ts.isCallExpression(throughAlias(value));
    const cls = likelyClassOf(value) ?? (isCallResult ? undefined : declaredClassAt(state, path));
    if (!cls || !isWrapped(cls)) continue;
    const holders: ts.Node[] = [];
    let appearances = roots;
    for (const key of path) {
      // A component's `this` is handed about for many reasons, and says nothing of what it holds.
      if (call || appearances !== roots) holders.push(...appearances);
      appearances = appearancesOf(...stepFrom(appearances, key));
    }
    yield { node: call ?? value, wrapper, cls, appearances, holders };
  }
}

export const reactiveInstancesIn = (file: ts.SourceFile): ReactiveInstance[] =>
  reactiveStatesIn(file).flatMap((state) => [...instancesIn(state)]);
