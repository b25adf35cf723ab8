import * as ts from '../../project/typescript.js';
import { classOf } from '../classes/classes.js';
import { accessOf, lastNameOf } from '../syntax/names.js';
import { isDropped, isFunction, plainCallee } from '../syntax/nodes.js';
import { callBuiltInMethod, callGlobal } from './built-ins.js';
import { declaredMethodOf, namedCalleeOf, superclassAt } from './callees.js';
import { isJsonModule } from './constants.js';
import { partOf } from './heap.js';
import { initialise } from './instances.js';
import { memoisedBy } from './memos.js';
import { memoised } from './origins.js';
import type { Call, Run } from './run.js';
import { isOnlyCalledOn, isWorthLookingUp, mayBeChanged } from './results.js';
import { isOnlyRead } from './scan.js';
import { mayReturnShared } from './sieve.js';
import { ANY, contentOf, NOTHING, only, union, type Value } from './values.js';

// Finding the code that a call or a `new` runs.

function argumentsOf(run: Run, { arguments: args }: ts.CallExpression | ts.NewExpression): Value[] {
  return (args ?? []).map((each) =>
    ts.isSpreadElement(each) ? partOf(run.evaluate(each.expression), ANY) : run.evaluate(each),
  );
}

export function evaluateNew(run: Run, node: ts.NewExpression): Value {
  const args = argumentsOf(run, node);
  const isIdle =
    !run.wantsObjects && !args.some((each) => run.carries(each)) && (isOnlyCalledOn(node) || !mayBeChanged(node));
  const cls = isIdle ? undefined : classOf(node.expression);
  return cls ? run.construct(cls, { node, self: NOTHING, args }) : (callGlobal(run, node, args) ?? NOTHING);
}

/** `Base.call(this, a)`, `helper.apply(this, args)` or `method.bind(this)`. */
function callWithThis(run: Run, callee: ts.Expression, how: string, { node, args }: Call): Value {
  const [self = NOTHING, ...rest] = args;
  const fn = namedCalleeOf(callee) ?? declaredMethodOf(callee) ?? prototypeMethodAt(callee);
  const target = fn && isFunction(fn) ? only({ kind: 'code', fn }) : run.evaluate(callee);
  if (how === 'bind') {
    for (const { thing } of target) if (thing.kind === 'code' && thing.home) thing.self ??= self;
    return target.filter(({ thing }) => thing.kind === 'code' && thing.home);
  }
  return run.dispatch(target, undefined, {
    node,
    self,
    args: how === 'call' ? rest : [partOf(rest[0] ?? NOTHING, ANY)],
  });
}

/** `Base.prototype.reset` */
function prototypeMethodAt(callee: ts.Expression): ts.Node | undefined {
  const method = accessOf(callee);
  const prototype = method && accessOf(method.object);
  const cls = prototype?.name === 'prototype' ? classOf(prototype.object) : undefined;
  return cls?.members.findLast(({ key, isStatic }) => key === method!.name && !isStatic)?.fn;
}

const isInTry = (node: ts.Node): boolean =>
  !!ts.findAncestor(node, (outer) => (isFunction(outer) ? 'quit' : ts.isTryStatement(outer)));

export function evaluateCall(run: Run, node: ts.CallExpression): Value {
  if (isJsonModule(node)) return run.constant(node);
  const callee = plainCallee(node.expression);
  const access = accessOf(callee);
  const isSuper = (access?.object ?? callee).kind === ts.SyntaxKind.SuperKeyword;
  const self = isSuper ? run.self : access ? run.evaluate(access.object) : NOTHING;
  const call = { node, self, args: argumentsOf(run, node) };
  if (isSuper && !access) {
    const base = superclassAt(node);
    if (base) initialise(run, base, call);
    return NOTHING;
  }
  if (access && ['call', 'apply', 'bind'].includes(access.name!))
    return callWithThis(run, access.object, access.name!, call);
  const known = self.length ? undefined : callGlobal(run, node, call.args);
  if (known) return known;
  // Finding the callee may take reading another file, which is no use where nothing goes in and nothing is taken.
  const isIdle =
    !self.length &&
    !call.args.some((each) => each.length) &&
    (isDropped(node) ? !isInTry(node) : isOnlyRead(node) || !(run.wantsObjects || isWorthLookingUp(node)));
  if (isIdle) return NOTHING;
  const named = isSuper ? declaredMethodOf(callee) : namedCalleeOf(callee);
  if (named && isFunction(named)) return run.call({ kind: 'code', fn: named }, call);
  const wrapped = named && memoisedBy(named);
  if (wrapped) return memoised(run, named, wrapped, lastNameOf(callee)!, call);
  if (!access) return run.dispatch(run.evaluate(callee), undefined, call);
  if (isSuper) return NOTHING;
  const isBuiltIn = ({ thing }: Value[number]): boolean =>
    thing.kind === 'input'
      ? thing.root !== 'this' || !!thing.parent
      : !['instance', 'object'].includes(contentOf(thing)?.form ?? 'object');
  const builtIns = access.name === 'then' ? self : self.filter(isBuiltIn);
  const result = union(
    builtIns.length || !self.length ? callBuiltInMethod(run, node, access, builtIns, call.args) : NOTHING,
    access.name === undefined ? NOTHING : run.dispatch(self, access.name, call),
  );
  // A receiver that is not followed may still be of a known class, and give a shared object: `this.store.load()`.
  const isOpen = self.every(({ thing }) => thing.kind === 'input' && (thing.root !== 'this' || thing.parent));
  const isWanted = call.args.some((each) => run.carries(each)) || (!isDropped(node) && isWorthLookingUp(node));
  const declared = isOpen && isWanted ? declaredMethodOf(callee) : undefined;
  if (!declared || !(mayReturnShared(declared) || call.args.some((each) => run.carries(each)))) return result;
  return union(result, run.call({ kind: 'code', fn: declared }, call));
}
