import { keyOf } from '../../src/model/syntax/names.js';
import {
  type FunctionNode,
  hasModifier,
  isAsync,
  isFunction,
  isStatic,
  parametersOf,
} from '../../src/model/syntax/nodes.js';
import { bindingOf } from '../../src/model/syntax/scope.js';
import * as ts from '../../src/project/typescript.js';
import { metadataReadsOf } from './decorator-metadata.js';
import { bind, evaluate, keyFor } from './expressions.js';
import { throwsOnEarlyRead } from './formats.js';
import { importBehind, readExport } from './loading.js';
import { writeMember, forget } from './members.js';
import type { Run } from './run.js';
import { execute } from './statements.js';
import {
  deferred,
  earlyReadIn,
  forced,
  type Frame,
  nothing,
  type Thing,
  thingIn,
  unknown,
  type Value,
} from './values.js';

/** Thrown at an `await`: the rest of its function runs when all has loaded. */
export const SUSPENDED = Symbol('suspended');

const DEEPEST_CALL = 12;
/** How many steps one top-level call may take before what it calls is no longer followed. */
const STEPS_PER_CALL = 5000;
const deadlines = new WeakMap<Run, number>();

export function functionOf(run: Run, node: FunctionNode, scope: Frame, home?: Thing): Thing {
  const fn = run.thing({ code: { node, scope, home } });
  if (ts.isFunctionDeclaration(node) || ts.isFunctionExpression(node)) fn.members.set('prototype', run.thing());
  return fn;
}

/** Code outside the cycle can come to a value that is too early only if it is handed one, or something that it can call. */
function calleeFor(callee: Value, args: Value[]): Value {
  const matters = (value: Value): boolean => !!earlyReadIn(value) || !!thingIn(value)?.code;
  return args.some(matters) ? forced(callee) : callee;
}

function needCode(run: Run, callee: Value, at: ts.Node): Thing | undefined {
  run.need(callee, at);
  if (callee.kind === 'unfinished' && !callee.exports.code) run.crash('undefined', callee.early, at);
  return thingIn(callee)?.code && thingIn(callee);
}

export function callUnknown(self: Value, args: Value[]): Value {
  for (const value of [self, ...args]) if (thingIn(value)) forget(thingIn(value)!);
  return unknown;
}

/** `at` is the callee. */
export function call(run: Run, callee: Value, self: Value, args: Value[], at: ts.Node): Value {
  const fn = needCode(run, calleeFor(callee, args), at);
  const node = fn?.code!.node;
  if (!fn || !node || !isFunction(node) || node.asteriskToken) return callUnknown(self, args);
  return invoke(run, fn, node, { self }, args) ?? callUnknown(self, args);
}

/** Nothing if it was not followed. */
function invoke(run: Run, fn: Thing, node: FunctionNode, own: Partial<Frame>, args: Value[]): Value | undefined {
  const { scope, home } = fn.code!;
  const { doubt, catchers, depth, calls } = run;
  if (calls === 0) deadlines.set(run, run.steps + STEPS_PER_CALL);
  if (calls >= DEEPEST_CALL || run.steps > deadlines.get(run)!) return undefined;
  const context = ts.isArrowFunction(node) ? {} : { callee: fn, home, args, callSuper: undefined, ...own };
  const frame: Frame = {
    ...scope,
    ...context,
    variables: new Map(),
    owner: node,
    outer: scope,
    doubt,
    result: undefined,
  };
  run.calls++;
  try {
    parametersOf(node).forEach((parameter, index) => {
      const value = parameter.dotDotDotToken ? run.thing({ items: args.slice(index) }) : (args[index] ?? restOf(args));
      bind(run, parameter, value, frame);
      if (ts.isIdentifier(parameter.name) && ts.isParameterPropertyDeclaration(parameter, node)) {
        writeMember(run, frame.self, parameter.name.text, frame.variables.get(bindingOf(parameter.name))!, parameter);
      }
    });
    if (!ts.isBlock(node.body)) frame.result = evaluate(run, node.body, frame);
    else if (execute(run, node.body, frame) === 'throw') return unknown;
    return isAsync(node) ? unknown : (frame.result ?? nothing);
  } catch (error) {
    if (error !== SUSPENDED) throw error;
    return unknown;
  } finally {
    Object.assign(run, { doubt, catchers, depth, calls });
  }
}

/** Stands last among the arguments for a spread whose length is not known. */
export const andMore: Value = { kind: 'unknown' };
const restOf = (args: Value[]): Value => (args.at(-1) === andMore ? unknown : nothing);

export function construct(run: Run, callee: Value, args: Value[], at: ts.Node): Value {
  const cls = needCode(run, calleeFor(callee, args), at);
  if (!cls) return callUnknown(unknown, args);
  const instance = run.thing({ prototype: cls.members.get('prototype') ?? unknown });
  instance.members.set('constructor', cls);
  const result = initialise(run, cls, instance, args);
  return result.kind === 'primitive' ? instance : result;
}

/** Runs a constructor on an instance, and gives what it returns. */
function initialise(run: Run, value: Value, self: Thing, args: Value[]): Value {
  const cls = thingIn(forced(value));
  const { node, scope } = cls?.code ?? {};
  if (!cls || !node || !scope || run.calls >= DEEPEST_CALL) return (callUnknown(self, args), nothing);
  if (isFunction(node)) return invoke(run, cls, node, { self }, args) ?? (callUnknown(self, args), nothing);

  const home = thingIn(cls.members.get('prototype'));
  const callSuper = (passed: Value[]): void => {
    run.calls++;
    if (cls.prototype) initialise(run, cls.prototype, self, passed);
    for (const member of node.members) {
      if (ts.isPropertyDeclaration(member) && !isStatic(member))
        setField(run, member, self, { ...initialiserIn(scope, node), self, home });
    }
    run.calls--;
  };
  const constructor = node.members.find(
    (member): member is ts.ConstructorDeclaration & FunctionNode =>
      ts.isConstructorDeclaration(member) && isFunction(member),
  );
  if (run.calls === 0) deadlines.set(run, run.steps + STEPS_PER_CALL);
  if (!constructor || !cls.prototype) callSuper(args);
  if (!constructor) return nothing;
  return invoke(run, cls, constructor, { self, home, callSuper }, args) ?? (callUnknown(self, args), nothing);
}

const initialiserIn = (scope: Frame, owner: ts.Node): Frame => ({ ...scope, owner, outer: scope });

function setField(run: Run, { name, initializer }: ts.PropertyDeclaration, target: Thing, frame: Frame): void {
  if (!initializer) return;
  const value = evaluate(run, initializer, frame);
  writeMember(run, target, ts.isComputedPropertyName(name) ? undefined : keyOf(name), value, name);
}

/** Runs what a class runs where it stands: its `extends`, computed keys, static fields and blocks, and decorators. */
export function classOf(run: Run, node: ts.ClassLikeDeclaration, scope: Frame): Thing {
  const cls = run.thing({ code: { node, scope } });
  const prototype = run.thing();
  cls.members.set('prototype', prototype);
  const extended = node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0]
    ?.expression;
  if (extended) {
    const base = (cls.prototype = evaluate(run, extended, scope));
    needCode(run, base, extended);
    prototype.prototype = deferred(() => thingIn(forced(base))?.members.get('prototype') ?? unknown);
  }
  for (const member of node.members) {
    const key = member.name && keyFor(run, member.name, scope);
    const holder = isStatic(member) ? cls : prototype;
    if (!isFunction(member) || !member.name || ts.isSetAccessor(member)) continue;
    if (key !== undefined) holder.members.set(key, functionOf(run, member, scope, holder));
  }
  if (node.name) scope.variables.set(bindingOf(node.name), cls);
  if (hasModifier(node, ts.SyntaxKind.DefaultKeyword)) scope.module.defaultValue = cls;

  const frame: Frame = { ...initialiserIn(scope, node), self: cls, home: cls };
  for (const member of node.members) {
    if (ts.isClassStaticBlockDeclaration(member)) execute(run, member.body, frame);
    else if (ts.isPropertyDeclaration(member) && isStatic(member)) setField(run, member, cls, frame);
  }
  decorate(run, node, cls, scope);
  return cls;
}

function decorate(run: Run, node: ts.ClassLikeDeclaration, cls: Thing, scope: Frame): void {
  const members = node.members.flatMap((member): ts.Node[] => [
    member,
    ...((member as Partial<ts.MethodDeclaration>).parameters ?? []),
  ]);
  for (const decorated of [...members, node]) {
    for (const modifier of (decorated as ts.HasModifiers).modifiers ?? []) {
      if (!ts.isDecorator(modifier)) continue;
      const decorator = evaluate(run, modifier.expression, scope);
      // Nearly all only record their target, so one from outside the cycle is not worth a parse.
      if (decorator.kind === 'deferred') callUnknown(cls, []);
      else call(run, decorator, unknown, [decorated === node ? cls : unknown, andMore], modifier.expression);
    }
  }
  // Compiled to CommonJS, the metadata is `undefined` and nothing throws.
  const { format, options } = scope.module.summary;
  for (const name of throwsOnEarlyRead(format) ? metadataReadsOf(node, options) : []) {
    const [local, member] = ts.isIdentifier(name) ? [name] : [name.left, name.right.text];
    const imported = ts.isIdentifier(local) ? importBehind(run, local, scope.module) : undefined;
    const exported = imported?.name === '*' ? member : member === undefined ? imported?.name : undefined;
    if (!imported || !exported || run.modules.originOf(imported.target, exported).declared?.kind !== 'class') continue;
    readExport(run, run.moduleAt(imported.target)!, exported, name, imported.load);
  }
}
