import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { classesIn, classOf } from '../../src/model/classes/classes.js';
import { ownerOfPrototype } from '../../src/model/classes/function-constructors.js';
import { inherits } from '../../src/model/classes/lineage.js';
import { membersOfObject } from '../../src/model/classes/members.js';
import { prototypeChangesIn } from '../../src/model/construction/prototype-grants.js';
import { globalNameOf, importSourceOf } from '../../src/model/modules/aliases.js';
import { definitionOf } from '../../src/model/modules/definitions.js';
import { globalDoes } from '../../src/model/platform/calls.js';
import { isCapitalised } from '../../src/model/platform/name-hints.js';
import { accessOn, lastNameOf, nameOf } from '../../src/model/syntax/names.js';
import {
  assignmentTo,
  descendants,
  enclosingFunction,
  type FunctionNode,
  isAsync,
  isFunction,
  isSmall,
  parametersOf,
  unwrap,
} from '../../src/model/syntax/nodes.js';
import { bodyOf, outlineOf } from '../../src/model/syntax/outline.js';
import { bindingOf, referencesTo } from '../../src/model/syntax/scope.js';
import { asClass, builtInOf, classOfInstance } from '../../src/model/trace/identify.js';
import { resolved, traceRoutine } from '../../src/model/trace/traces.js';
import { alternatives, mayBe, placeOf, type Value } from '../../src/model/trace/values.js';
import * as ts from '../../src/project/typescript.js';
import { shapeOf, sourceOf, type Substitute } from './substitutes.js';

// A stand-in is a function that `new` runs in place of a class: a decorator's wrapper, or a proxy's `construct` trap.

export interface StandInReturn {
  statement: ts.Node;
  /** Where the returned object is made. */
  source?: ts.Node;
  /** What it gives that is no instance of the class. Left out where it gives one, but never one of a subclass. */
  substitute?: Substitute;
}

/** The `construct` of `new Proxy(Class, { construct() {} })`. */
function trapOf(node: ts.Node): FunctionNode | undefined {
  const handler =
    ts.isNewExpression(node) && globalNameOf(node.expression) === 'Proxy' ? node.arguments?.[1] : undefined;
  const traps = handler && node.getSourceFile().text.includes('construct') ? definitionOf(handler) : undefined;
  return traps && ts.isObjectLiteralExpression(traps)
    ? membersOfObject(traps).find(({ key }) => key === 'construct')?.fn
    : undefined;
}

/** A package's decorators are not read: that would cost most files a large import. */
export function isOwnCode(callee: ts.Expression): boolean {
  const source = importSourceOf(callee);
  return source === undefined || /^([.#~]|@\/)/.test(source);
}

/** What a function gives, where it is defined inside it, or a call of such a function gives: `@logged('db')`. */
export function productsOf(callee: ts.Expression, depth = 0): ts.Node[] {
  const node = unwrap(callee);
  const makers =
    ts.isCallExpression(node) && !depth ? productsOf(node.expression, 1) : isOwnCode(node) ? [definitionOf(node)] : [];
  return makers.flatMap((maker) =>
    maker && isFunction(maker) ? bodyOf(maker).results.flatMap((result) => definitionOf(result) ?? []) : [],
  );
}

const asStandIn = (made: ts.Node): FunctionNode[] => {
  const fn =
    (ts.isFunctionExpression(made) || ts.isFunctionDeclaration(made)) && isFunction(made) && enclosingFunction(made)
      ? made
      : trapOf(made);
  return fn ? [fn] : [];
};

const mayBeClass = (argument: ts.Expression): boolean =>
  ts.isClassLike(unwrap(argument)) ||
  (isCapitalised(lastNameOf(argument)) && isOwnCode(argument) && !!classOf(argument));

/** The stand-ins that `new` runs for a class: `@logged class A {}`, `logged(A)` or `new Proxy(A, …)`. */
export function standInsFor(definition: ts.Node): FunctionNode[] {
  if (ts.isClassLike(definition))
    return (ts.getDecorators(definition) ?? []).flatMap(({ expression }) => productsOf(expression)).flatMap(asStandIn);
  if (ts.isNewExpression(definition)) return asStandIn(definition);
  const isWrapping =
    ts.isCallExpression(definition) && isOwnCode(definition.expression) && definition.arguments.some(mayBeClass);
  return isWrapping ? productsOf(definition.expression).flatMap(asStandIn) : [];
}

const isParameter = (node: ts.Expression | undefined): boolean => {
  const name = node && unwrap(node);
  const { declaration } = name && ts.isIdentifier(name) ? bindingOf(name) : {};
  return !!declaration && ts.isParameter(declaration);
};

interface StandIn {
  fn: FunctionNode;
  /** The place that shows it to be one. */
  site: ts.Node;
}

/** `Wrapper.prototype = Base.prototype`, where `Base` is a parameter. */
function linkedIn(file: ts.SourceFile): StandIn[] {
  return outlineOf(file).prototypes.flatMap((use) => {
    const wrapper = isParameter(ownerOfPrototype(assignmentTo(use)?.right)) ? definitionOf(use.expression) : undefined;
    return wrapper ? asStandIn(wrapper).map((fn) => ({ fn, site: use })) : [];
  });
}

/** The stand-ins that a file writes or puts to use. */
export function standInsIn(file: ts.SourceFile): StandIn[] {
  const { creations, calls } = outlineOf(file);
  const sites = [
    ...creations.filter(({ expression }) => lastNameOf(expression) === 'Proxy'),
    ...classesIn(file).map(({ node }) => node),
    ...calls.filter(
      (call) => call.arguments.length > 0 && !ts.isExpressionStatement(call.parent) && isCapitalised(nameOf(call)),
    ),
  ];
  const isReportedAtHome = (fn: FunctionNode): boolean =>
    fn.getSourceFile() !== file && (isTrap(fn) || linkedIn(fn.getSourceFile()).some((each) => each.fn === fn));
  return [
    ...linkedIn(file),
    ...sites.flatMap((site) => standInsFor(site).flatMap((fn) => (isReportedAtHome(fn) ? [] : [{ fn, site }]))),
  ];
}

const isTrap = (fn: FunctionNode): boolean => nameOf(fn) === 'construct';

/** Whether a stand-in looks at `new.target` or its own `this`, or a trap at its third argument, and so can tell a subclass. */
function knowsNewTarget(fn: FunctionNode): boolean {
  const third = isTrap(fn) ? parametersOf(fn)[2]?.name : undefined;
  if (third) return !ts.isIdentifier(third) || referencesTo(bindingOf(third)).length > 0;
  const asksThis = (self: ts.Node): boolean => !accessOn(self) || accessOn(self)!.name === 'constructor';
  return !isTrap(fn) && (bodyOf(fn).selves.some(asksThis) || [...descendants(fn)].some(ts.isMetaProperty));
}

export function returnsOfStandIn(fn: FunctionNode): StandInReturn[] {
  const trace = traceRoutine({ role: 'function', fn }, { helpers: (helper, depth) => depth < 2 && isSmall(helper) });
  const changes = prototypeChangesIn(trace);
  const isWrapped = (maker: Value | undefined): boolean =>
    !!maker &&
    (maker.kind === 'argument' ||
      (maker.kind === 'stored' && !!maker.place.variable && !asClass(maker) && !!maker.place.variable.owner));
  // A function that never builds the class that it is given is no stand-in for it.
  const buildsWrapped = trace.events.some((event) => {
    if (event.kind === 'new') return isWrapped(event.value.maker);
    return (
      event.kind === 'call' &&
      isWrapped(globalDoes(event.global, 'constructs') ? event.args[0] : event.receiver && event.callee)
    );
  });
  const judge = (value: Value): Omit<StandInReturn, 'statement'>[] => {
    const pinned = knowsNewTarget(fn) ? [] : [{}];
    if (changes.some(({ object }) => mayBe(object, value))) return [];
    if (builtInOf(value) === 'Proxy')
      return alternatives(value.parts[0] ?? value).flatMap((target) => (target === value ? [] : judge(target)));
    if (value.kind === 'instance' && value.node) {
      if (isWrapped(value.maker)) return pinned;
      const made = classOfInstance(value);
      const target = targetOf(fn);
      const isUnrelated = !made ? !!builtInOf(value) : target ? !inherits(made, target) : !made.baseExpression;
      return isUnrelated ? [{ substitute: { kind: 'instance', maker: value.node.expression } }] : [];
    }
    if (value.kind === 'computed' && globalDoes(value.call?.global, 'constructs')) {
      const [target, , newTarget = target] = value.call!.args;
      if (newTarget?.id === target?.id) return isWrapped(target) ? pinned : [];
      const maker = (value.node as ts.CallExpression).arguments[2];
      return maker && globalNameOf(maker) ? [{ substitute: { kind: 'instance', maker } }] : [];
    }
    // `Object.create(Base.prototype)`
    if (value.kind === 'fresh' && ts.isCallExpression(value.node))
      return isWrapped(placeOf(value.parts[0] ?? value)?.object) ? pinned : [];
    const substitute = shapeOf(value);
    return substitute ? [{ substitute }] : [];
  };
  if (!buildsWrapped && !targetOf(fn)) return [];
  return trace.returns.flatMap(({ node, value }): StandInReturn[] => {
    if (isAsync(fn)) return [{ statement: node, substitute: { kind: 'promise' } }];
    const found = alternatives(resolved(value)).flatMap((each) =>
      judge(each).map((verdict) => ({ source: sourceOf(each), ...verdict })),
    );
    const worst = found.find(({ substitute }) => substitute) ?? found[0];
    return worst ? [{ statement: node, ...worst }] : [];
  });
}

/** The class of `new Proxy(Class, { construct() {} })`, where it can be read. */
function targetOf(fn: FunctionNode): ClassInfo | undefined {
  const target = isTrap(fn) ? ts.findAncestor(fn, ts.isNewExpression)?.arguments?.[0] : undefined;
  return target && classOf(target);
}
