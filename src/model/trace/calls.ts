import * as ts from '../../project/typescript.js';
import { lineageOf } from '../classes/lineage.js';
import { globalNameOf } from '../modules/aliases.js';
import { nameDoes } from '../platform/calls.js';
import { newId } from '../syntax/ids.js';
import { accessOf, lastNameOf } from '../syntax/names.js';
import { isAsync, isDropped, isSmall, parametersOf, plainCallee, unwrap, userOf } from '../syntax/nodes.js';
import { callBuiltIn } from './built-ins.js';
import { callCollectionMethod } from './collections.js';
import { callCompilerHelper, standsForSuper } from './compiler-helpers.js';
import { noteTest } from './conditions.js';
import { callBaseConstructor, callBorrowedConstructor } from './construction.js';
import type { Frame } from './events.js';
import { evaluate, evaluateAll, objectOf, readAccess, spreadOf } from './expressions.js';
import { asFunction, classOfInstance, isImported } from './identify.js';
import { expose, fill, isFollowed, principal } from './places.js';
import { callPromiseMethod, defer, runAsync } from './promises.js';
import { runPromptCallback } from './prompt-callbacks.js';
import { execute, returnValue } from './statements.js';
import type { Tracer } from './tracer.js';
import { type FunctionValue, type Invocation, isNothing, UNDEFINED, unknown, type Value } from './values.js';
import { bindParameters } from './variables.js';

/** How often a function is running already. */
export function timesEntered(tracer: Tracer, node: ts.Node): number {
  let times = 0;
  for (let frame: Frame | undefined = tracer.frame; frame; frame = frame.caller) if (frame.node === node) times++;
  return times;
}

/** Follows a call into a function. Gives nothing where it can't: in recursion, a generator, or past the limits. */
export function enter(
  tracer: Tracer,
  fn: FunctionValue,
  receiver: Value | undefined,
  args: readonly Value[] | undefined,
  site: ts.Node,
): Value | undefined {
  const { node, closure, home, boundThis } = fn;
  // A trace that follows `new` looks for cycles, and must go round once to see one.
  if (node.asteriskToken || !tracer.canFollow || timesEntered(tracer, node) > (tracer.options.constructs ? 1 : 0))
    return undefined;
  const self = ts.isArrowFunction(node) && closure ? undefined : (boundThis ?? receiver ?? unknown(site));
  const runBody = (): Value =>
    tracer.inFrame({ node, site, closure, home, args, self }, () => {
      bindParameters(tracer, parametersOf(node), args);
      if (ts.isBlock(node.body)) execute(tracer, node.body);
      else returnValue(tracer, node.body, evaluate(tracer, node.body));
      return UNDEFINED;
    });
  return isAsync(node) ? runAsync(tracer, site, runBody) : runBody();
}

function isAbout(tracer: Tracer, value: Value | undefined): boolean {
  return !!value && isFollowed(tracer, principal(tracer, value));
}

function isTested(node: ts.Node): boolean {
  const user = userOf(node);
  return ts.isIfStatement(user) || ts.isConditionalExpression(user) || ts.isPrefixUnaryExpression(user);
}

/** Whether a value is a function that can reach the instance which the trace is about. */
function isCallbackOn(tracer: Tracer, value: Value): boolean {
  if (value.kind !== 'function') return false;
  return value.boundThis ? isAbout(tracer, value.boundThis) : !!value.closure;
}

/** A call of a plain function, a static or a namespace's member. An object's method depends on state that is unknown. */
function isHelperCall(receiver: Value | undefined): boolean {
  return !receiver || receiver.kind === 'class' || (receiver.kind === 'stored' && !!receiver.place.variable);
}

/** The function to follow a call into, if the trace's options reach that far. */
function targetOf(tracer: Tracer, node: ts.Node, { callee, receiver, args }: Invocation): FunctionValue | undefined {
  if (callee.kind === 'function' && (callee.closure || callee.boundThis)) return callee;
  const { helpers, imports, fieldUsers } = tracer.options;
  const subjects = [receiver, ...args].filter((value) => isAbout(tracer, value));
  if (subjects.some((value) => !helpers || (value?.kind === 'instance' && value.role !== 'receiver'))) {
    return asFunction(callee);
  }
  const takesCallback = tracer.options.order && args.some((value) => isCallbackOn(tracer, value));
  const runner = takesCallback && isHelperCall(receiver) ? asFunction(callee) : undefined;
  if (runner) return runner;
  // A test on a literal, such as `isArray(name)`, settles a branch.
  const isPredicate = !helpers && args.length === 1 && args[0]!.kind === 'literal' && isTested(node);
  const isField = (value: Value): boolean => value.kind === 'stored' && isAbout(tracer, value.place.object);
  const usesField = fieldUsers && !receiver && args.some(isField) && !isImported(callee);
  const short = isPredicate || usesField ? asFunction(callee) : undefined;
  if (short && isSmall(short.node)) return short;
  // `remember(cache, key, () => new C())` is worth another file.
  const takesMaker = !tracer.frame.caller && args.length > 1 && args.some(({ kind }) => kind === 'function');
  if (!helpers || (isImported(callee) && !imports && !takesMaker)) return undefined;
  const fn = asFunction(callee);
  return fn && helpers(fn.node, tracer.frame.depth) ? fn : undefined;
}

/** An unknown method of an object, or `extend(object, source)`, may set any of its properties. */
function exposeSubject(tracer: Tracer, { receiver, args, global, callee }: Invocation): void {
  const cls = receiver && isAbout(tracer, receiver) ? classOfInstance(principal(tracer, receiver)) : undefined;
  const isInheritedBuiltIn = cls && lineageOf(cls).foreign && callee.kind !== 'function';
  if (cls && !isInheritedBuiltIn) expose(tracer, receiver!);
  const first = args[0];
  if (first && isAbout(tracer, first) && !global) expose(tracer, first);
  for (const value of args) if (value.kind === 'fresh') expose(tracer, value);
}

export function invoke(tracer: Tracer, node: ts.Node, call: Invocation): Value {
  const { callee, receiver, args } = call;
  const event = tracer.emitCall(node, call, false, UNDEFINED);
  const target = targetOf(tracer, node, call);
  const result = target && enter(tracer, target, receiver, args, node);
  event.followed = result !== undefined;
  if (result) return (event.result = result);
  exposeSubject(tracer, call);
  if (receiver && args.length && isDropped(node)) fill(tracer, node, receiver, args);
  if (receiver && nameDoes(call.name, 'givesReceiver') && isAbout(tracer, receiver)) return (event.result = receiver);
  if (tracer.options.callbacks) {
    const pause = { kind: 'callback', node, value: callee } as const;
    for (const value of args)
      if (value.kind === 'function' && isSmall(value.node)) defer(tracer, pause, value, unknown(node), false);
  }
  return (event.result = {
    kind: 'computed',
    id: newId(),
    parts: [receiver ?? callee, ...args],
    node,
    operator: 'call',
    call,
  });
}

/** `fn.call(…)`, `fn.apply(…)` and `fn.bind(…)`. */
function callFunctionMethod(
  tracer: Tracer,
  node: ts.CallExpression,
  { name, receiver: fn, args }: Invocation,
): Value | undefined {
  if (!nameDoes(name, 'choosesThis')) return undefined;
  const [receiver, ...rest] = args;
  if (!fn || !receiver) return undefined;
  if (name === 'bind') {
    const isPlain = fn.kind === 'function' && !rest.length;
    return isPlain ? { ...fn, id: newId(), boundThis: receiver } : unknown(node, [fn, ...args], 'bind');
  }
  if (isAbout(tracer, fn)) return undefined;
  const expression = accessOf(node.expression)!.object;
  const call: Invocation = {
    callee: fn,
    name: lastNameOf(expression),
    global: globalNameOf(expression),
    receiver,
    args: name === 'call' ? rest : rest[0] ? spreadOf(node, rest[0]) : [],
  };
  if (standsForSuper(fn)) return callBaseConstructor(tracer, node, call.args);
  return (
    callBorrowedConstructor(tracer, node, call) ??
    callCollectionMethod(tracer, node, call) ??
    invoke(tracer, node, call)
  );
}

/** Compilers write `Base.call(this, ...args)` as `Base.call.apply(Base, [this].concat(args))`. */
function callWithSpread(tracer: Tracer, node: ts.CallExpression): Value | undefined {
  const list = node.arguments[1];
  if (!list || !ts.isCallExpression(list) || lastNameOf(node.expression) !== 'apply') return undefined;
  const method = accessOf(accessOf(node.expression)?.object ?? node);
  const concat = accessOf(list.expression);
  if (method?.name !== 'call' || concat?.name !== 'concat' || !ts.isArrayLiteralExpression(concat.object))
    return undefined;
  const fn = evaluate(tracer, method.object);
  const rest = evaluateAll(tracer, list.arguments).flatMap((value) => spreadOf(node, value));
  const args = [...evaluateAll(tracer, concat.object.elements), ...rest];
  return (
    callFunctionMethod(tracer, node, { callee: fn, name: 'call', global: undefined, receiver: fn, args }) ??
    unknown(node, args)
  );
}

export function evaluateCall(tracer: Tracer, node: ts.CallExpression): Value {
  let expression = unwrap(node.expression);
  if (expression.kind === ts.SyntaxKind.SuperKeyword) {
    return callBaseConstructor(tracer, node, evaluateAll(tracer, node.arguments));
  }
  const borrowed = callWithSpread(tracer, node);
  if (borrowed) return borrowed;
  expression = plainCallee(expression);
  const access = accessOf(expression)?.node;
  const receiver = access && objectOf(tracer, access);
  if (access && !receiver) return UNDEFINED;
  const callee = access ? readAccess(tracer, access, receiver!) : evaluate(tracer, expression);
  if (node.questionDotToken) noteTest(tracer, node, callee);
  if (ts.isOptionalChain(node) && isNothing(callee)) return UNDEFINED;
  const global = expression.kind === ts.SyntaxKind.ImportKeyword ? 'import' : globalNameOf(expression);
  const call: Invocation = {
    callee,
    name: lastNameOf(expression),
    global,
    receiver,
    args: evaluateAll(tracer, node.arguments),
  };
  const special = callCompilerHelper(tracer, node, call) ?? callBuiltIn(tracer, node, call);
  if (special) return special;
  if (!receiver || callee.kind === 'function') return invoke(tracer, node, call);
  runPromptCallback(tracer, node, call);
  return (
    callFunctionMethod(tracer, node, call) ??
    callPromiseMethod(tracer, node, call) ??
    callCollectionMethod(tracer, node, call) ??
    invoke(tracer, node, call)
  );
}
