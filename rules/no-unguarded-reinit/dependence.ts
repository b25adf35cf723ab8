import { asksClock } from '../../src/model/caches/conditions.js';
import { onlyValueOf } from '../../src/model/modules/aliases.js';
import { does } from '../../src/model/platform/calls.js';
import {
  contains,
  descendants,
  enclosingFunction,
  type FunctionNode,
  isFunction,
  isThis,
  parametersOf,
  unwrap,
} from '../../src/model/syntax/nodes.js';
import { type Binding, writesTo } from '../../src/model/syntax/scope.js';
import type { Frame, Trace } from '../../src/model/trace/events.js';
import {
  argumentFor,
  chainOf,
  type FunctionValue,
  type Instance,
  parametersIn,
  placeOf,
  type Value,
} from '../../src/model/trace/values.js';
import * as ts from '../../src/project/typescript.js';
import { namesIn } from './conditions.js';
import { contentAt, singleOf } from './singles.js';

/** What some values of a trace depend on, and so whether another call of the traced function has the same ones. */
export class Dependence {
  /** They come from an argument, from `this`, from the clock, or from something that each call makes. */
  isPerCall = false;
  /** They are the same only in calls on the same `this`. */
  isPerInstance = false;
  /** They are the same only within one call of these outer functions. */
  readonly scopes = new Set<FunctionNode>();
  private readonly seen = new Set<object>();

  /** `keys` are the parameters that pick the object, and so are the same whenever the object is. */
  constructor(
    private readonly trace: Trace,
    private readonly keys: ReadonlySet<ts.Node>,
    values: readonly (Value | undefined)[],
  ) {
    for (const value of values) this.add(value);
  }

  private isNew(part: object): boolean {
    return !this.seen.has(part) && !!this.seen.add(part);
  }

  private add(value: Value | undefined): void {
    if (!value || !this.isNew(value)) return;
    if (value.kind === 'function') return this.addFunction(value);
    if (value.kind === 'instance' && value.role === 'cached') return this.addSingle(value);
    // `for (const route of ROUTES)` meets the same entries each time.
    const { key, object } = placeOf(value) ?? {};
    if (key?.kind === 'computed' && ts.isForOfStatement(key.node) && !parametersIn([value]).size)
      return this.add(object);
    if (value.kind === 'argument') this.isPerCall ||= !this.keys.has(value.parameter);
    else if (value.kind === 'instance' && value.role !== 'made') this.isPerCall = true;
    else if (value.kind === 'stored' && value.place.variable) this.addOuter(value.place.variable, true);
    else if (value.kind === 'computed') {
      const isUnknown = !value.parts.length && value.operator === '?' && !ts.isCallExpression(value.node);
      this.isPerCall ||= isUnknown || (!!value.call && does(value.call, 'drawsRandom')) || asksClock(value);
    }
    for (const part of value.parts) this.add(part);
  }

  private addOuter(variable: Binding, isRead: boolean): void {
    if (variable.owner) this.scopes.add(variable.owner);
    // `let current`, or the variable of a loop.
    const statement = variable.declaration?.parent.parent as ts.Node | undefined;
    const isCounter = !!statement && ts.isIterationStatement(statement, false);
    this.isPerCall ||= isCounter || (isRead && writesTo(variable).length > 0 && !onlyValueOf(variable));
  }

  private addSingle(value: Instance): void {
    const { origin, fillers } = singleOf(value) ?? {};
    const root = value.place && chainOf(value.place).at(-1)!;
    this.isPerInstance ||= value.id === this.trace.self.id;
    if (!origin || !root) return;
    const maker = fillers!.size ? root.variable?.owner : enclosingFunction(origin);
    if (maker) this.scopes.add(maker);
    // `db = Database.instance()` and `client = http` only name an object that others have too.
    const { object } = root;
    if (object?.kind !== 'instance' || object.role === 'cached')
      return this.add(object?.kind === 'instance' ? object : undefined);
    const holder = object.maker?.kind === 'class' ? object.maker.cls : undefined;
    this.isPerInstance ||=
      !holder ||
      !!value.place!.key ||
      holder.members.some(({ node }) => contains(node, origin)) ||
      contains(holder.node, origin);
  }

  private addFunction({ node, closure, boundThis }: FunctionValue): void {
    this.add(boundThis);
    if (closure) this.addCaptures(node, closure);
  }

  private addCaptures(code: ts.Node, frame: Frame): void {
    if (!this.isNew(code)) return;
    const { variables, hasThis } = namesIn(code);
    if (hasThis && (!isFunction(code) || ts.isArrowFunction(code))) this.addThis(frame);
    for (const variable of variables) {
      if (variable.declaration && contains(code, variable.declaration)) continue;
      let home: Frame | undefined = frame;
      while (home && home.node !== variable.owner) home = home.closure;
      if (home) this.addLocal(variable, home);
      else this.addOuter(variable, false);
    }
  }

  private addThis(start: Frame): void {
    let frame = start;
    while (ts.isArrowFunction(frame.node) && frame.closure) frame = frame.closure;
    const call = frame.caller && this.trace.all('call').find(({ node }) => node === frame.site);
    this.add(call?.receiver ?? this.trace.self);
  }

  private addLocal(variable: Binding, frame: Frame): void {
    const { declaration } = variable;
    const parameter = ts.findAncestor(declaration, (outer) => (isFunction(outer) ? 'quit' : ts.isParameter(outer)));
    if (parameter && ts.isParameter(parameter)) {
      const index = parametersOf(frame.node as FunctionNode).indexOf(parameter);
      return this.add(frame.args ? frame.args[index] : argumentFor(parameter));
    }
    const given = onlyValueOf(variable);
    const value = given ? unwrap(given) : declaration;
    if (given && isThis(given)) return this.addThis(frame);
    const single = given && singleOf(contentAt(given));
    if (single && (single.fillers.size || !contains(frame.node, single.origin))) return;
    const makes = (node: ts.Node): boolean =>
      ts.isCallExpression(node) ||
      ts.isNewExpression(node) ||
      ts.isArrayLiteralExpression(node) ||
      ts.isObjectLiteralExpression(node);
    const isDerived = !!value && (isFunction(value) || (!!given && ![value, ...descendants(value)].some(makes)));
    if (isDerived) this.addCaptures(value, frame);
    else this.isPerCall = true;
  }
}
