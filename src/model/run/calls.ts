import * as ts from '../../project/typescript.js';
import { lineageOf } from '../classes/lineage.js';
import { globalNameOf } from '../definitions.js';
import { newId } from '../ids.js';
import { accessOf, lastNameOf } from '../syntax/names.js';
import { isAsync, isDropped, isSmall, parametersOf, unwrap, userOf } from '../syntax/nodes.js';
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
import type { Run } from './run.js';
import { execute, returnValue } from './statements.js';
import { type FunctionValue, type Invocation, isNothing, UNDEFINED, unknown, type Value } from './values.js';
import { bindParameters } from './variables.js';

/** How often a function is running already. */
export function timesEntered(run: Run, node: ts.Node): number {
  let times = 0;
  for (let frame: Frame | undefined = run.frame; frame; frame = frame.caller) if (frame.node === node) times++;
  return times;
}

/** Follows a call into a function. Gives nothing where it can't: in recursion, a generator, or past the limits. */
export function enter(
  run: Run,
  fn: FunctionValue,
  receiver: Value | undefined,
  args: readonly Value[] | undefined,
  site: ts.Node,
): Value | undefined {
  const { node, closure, home, boundThis } = fn;
  // A run that follows `new` looks for cycles, and must go round once to see one.
  if (node.asteriskToken || !run.canFollow || timesEntered(run, node) > (run.options.constructs ? 1 : 0))
    return undefined;
  const self = ts.isArrowFunction(node) && closure ? undefined : (boundThis ?? receiver ?? unknown(site));
  const runBody = (): Value =>
    run.inFrame({ node, site, closure, home, args, self }, () => {
      bindParameters(run, parametersOf(node), args);
      if (ts.isBlock(node.body)) execute(run, node.body);
      else returnValue(run, node.body, evaluate(run, node.body));
      return UNDEFINED;
    });
  return isAsync(node) ? runAsync(run, site, runBody) : runBody();
}

function isAbout(run: Run, value: Value | undefined): boolean {
  return !!value && isFollowed(run, principal(run, value));
}

function isTested(node: ts.Node): boolean {
  const user = userOf(node);
  return ts.isIfStatement(user) || ts.isConditionalExpression(user) || ts.isPrefixUnaryExpression(user);
}

/** The function to follow a call into, if the run's options reach that far. */
function targetOf(run: Run, node: ts.Node, { callee, receiver, args }: Invocation): FunctionValue | undefined {
  if (callee.kind === 'function' && (callee.closure || callee.boundThis)) return callee;
  const { helpers, imports, fieldUsers } = run.options;
  const subjects = [receiver, ...args].filter((value) => isAbout(run, value));
  if (subjects.some((value) => !helpers || (value?.kind === 'instance' && value.role !== 'receiver'))) {
    return asFunction(callee);
  }
  // A test on a literal, such as `isArray(name)`, settles a branch.
  const isPredicate = !helpers && args.length === 1 && args[0]!.kind === 'literal' && isTested(node);
  const isField = (value: Value): boolean => value.kind === 'stored' && isAbout(run, value.place.object);
  const usesField = fieldUsers && !receiver && args.some(isField) && !isImported(callee);
  const short = isPredicate || usesField ? asFunction(callee) : undefined;
  if (short && isSmall(short.node)) return short;
  // `remember(cache, key, () => new C())` is worth another file.
  const takesMaker = !run.frame.caller && args.length > 1 && args.some(({ kind }) => kind === 'function');
  if (!helpers || (isImported(callee) && !imports && !takesMaker)) return undefined;
  const fn = asFunction(callee);
  return fn && helpers(fn.node, run.frame.depth) ? fn : undefined;
}

/** An unknown method of an object, or `extend(object, source)`, may set any of its properties. */
function exposeSubject(run: Run, { receiver, args, global, callee }: Invocation): void {
  const cls = receiver && isAbout(run, receiver) ? classOfInstance(principal(run, receiver)) : undefined;
  const isInheritedBuiltIn = cls && lineageOf(cls).foreign && callee.kind !== 'function';
  if (cls && !isInheritedBuiltIn) expose(run, receiver!);
  const first = args[0];
  if (first && isAbout(run, first) && !global) expose(run, first);
  for (const value of args) if (value.kind === 'fresh') expose(run, value);
}

/** An event emitter's methods give the emitter back. */
const chainingMethods = /^(on|once|off|(add|prepend|remove)Listener|setMaxListeners)$/;

export function invoke(run: Run, node: ts.Node, call: Invocation): Value {
  const { callee, receiver, args } = call;
  const event = run.emitCall(node, call, false, UNDEFINED);
  const target = targetOf(run, node, call);
  const result = target && enter(run, target, receiver, args, node);
  event.followed = result !== undefined;
  if (result) return (event.result = result);
  exposeSubject(run, call);
  if (receiver && args.length && isDropped(node)) fill(run, node, receiver, args);
  if (receiver && chainingMethods.test(call.name ?? '') && isAbout(run, receiver)) return (event.result = receiver);
  if (run.options.callbacks) {
    const pause = { kind: 'callback', node, value: callee } as const;
    for (const value of args)
      if (value.kind === 'function' && isSmall(value.node)) defer(run, pause, value, unknown(node), false);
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
  run: Run,
  node: ts.CallExpression,
  { name, receiver: fn, args }: Invocation,
): Value | undefined {
  if (name !== 'bind' && name !== 'call' && name !== 'apply') return undefined;
  const [receiver, ...rest] = args;
  if (!fn || !receiver) return undefined;
  if (name === 'bind') {
    const isPlain = fn.kind === 'function' && !rest.length;
    return isPlain ? { ...fn, id: newId(), boundThis: receiver } : unknown(node, [fn, ...args], 'bind');
  }
  if (isAbout(run, fn)) return undefined;
  const expression = accessOf(node.expression)!.object;
  const call: Invocation = {
    callee: fn,
    name: lastNameOf(expression),
    global: globalNameOf(expression),
    receiver,
    args: name === 'call' ? rest : rest[0] ? spreadOf(node, rest[0]) : [],
  };
  if (standsForSuper(fn)) return callBaseConstructor(run, node, call.args);
  return callBorrowedConstructor(run, node, call) ?? callCollectionMethod(run, node, call) ?? invoke(run, node, call);
}

/** Compilers write `Base.call(this, ...args)` as `Base.call.apply(Base, [this].concat(args))`. */
function callWithSpread(run: Run, node: ts.CallExpression): Value | undefined {
  const list = node.arguments[1];
  if (!list || !ts.isCallExpression(list) || lastNameOf(node.expression) !== 'apply') return undefined;
  const method = accessOf(accessOf(node.expression)?.object ?? node);
  const concat = accessOf(list.expression);
  if (method?.name !== 'call' || concat?.name !== 'concat' || !ts.isArrayLiteralExpression(concat.object))
    return undefined;
  const fn = evaluate(run, method.object);
  const rest = evaluateAll(run, list.arguments).flatMap((value) => spreadOf(node, value));
  const args = [...evaluateAll(run, concat.object.elements), ...rest];
  return (
    callFunctionMethod(run, node, { callee: fn, name: 'call', global: undefined, receiver: fn, args }) ??
    unknown(node, args)
  );
}

export function evaluateCall(run: Run, node: ts.CallExpression): Value {
  let expression = unwrap(node.expression);
  if (expression.kind === ts.SyntaxKind.SuperKeyword) {
    return callBaseConstructor(run, node, evaluateAll(run, node.arguments));
  }
  const borrowed = callWithSpread(run, node);
  if (borrowed) return borrowed;
  // Compilers write an imported call as `(0, module.fn)(…)`.
  if (ts.isBinaryExpression(expression) && ts.isNumericLiteral(expression.left)) expression = unwrap(expression.right);
  const access = accessOf(expression)?.node;
  const receiver = access && objectOf(run, access);
  if (access && !receiver) return UNDEFINED;
  const callee = access ? readAccess(run, access, receiver!) : evaluate(run, expression);
  if (node.questionDotToken) noteTest(run, node, callee);
  if (ts.isOptionalChain(node) && isNothing(callee)) return UNDEFINED;
  const global = expression.kind === ts.SyntaxKind.ImportKeyword ? 'import' : globalNameOf(expression);
  const call: Invocation = {
    callee,
    name: lastNameOf(expression),
    global,
    receiver,
    args: evaluateAll(run, node.arguments),
  };
  const special = callCompilerHelper(run, node, call) ?? callBuiltIn(run, node, call);
  if (special) return special;
  if (!receiver || callee.kind === 'function') return invoke(run, node, call);
  runPromptCallback(run, node, call);
  return (
    callFunctionMethod(run, node, call) ??
    callPromiseMethod(run, node, call) ??
    callCollectionMethod(run, node, call) ??
    invoke(run, node, call)
  );
}
