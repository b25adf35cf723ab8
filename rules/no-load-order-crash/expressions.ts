import { keyOf } from '../../src/model/syntax/names.js';
import { isAccess, isFunction, plainCallee, unwrap } from '../../src/model/syntax/nodes.js';
import { type Binding, bindingOf } from '../../src/model/syntax/scope.js';
import * as ts from '../../src/project/typescript.js';
import { callBuiltIn } from './built-ins.js';
import { andMore, call, classOf, construct, functionOf, SUSPENDED } from './calls.js';
import { isRead } from './erased-imports.js';
import { perform, readImport, readUnset, storedIn } from './loading.js';
import { copyMembers, readMember, writeMember } from './members.js';
import type { Run } from './run.js';
import {
  earlyReadIn,
  type Frame,
  isNothing,
  isNullish,
  isTruthy,
  nothing,
  primitive,
  type Thing,
  thingIn,
  unknown,
  type Value,
} from './values.js';

const Kind = ts.SyntaxKind;

export function evaluate(run: Run, node: ts.Node, frame: Frame): Value {
  run.enter();
  const value = valueOf(run, unwrap(node as ts.Expression), frame);
  if (earlyReadIn(value)) run.lastEarly = { value, at: node };
  run.depth--;
  return value;
}

function valueOf(run: Run, node: ts.Expression, frame: Frame): Value {
  if (ts.isIdentifier(node)) return readVariable(run, node, frame);
  if (ts.isStringLiteralLike(node)) return primitive(node.text);
  if (isAccess(node)) return readAccess(run, node, frame).value;
  if (ts.isCallExpression(node) || ts.isNewExpression(node) || ts.isTaggedTemplateExpression(node)) {
    const { site } = run;
    if (run.cycle.has(frame.module.path)) run.site = node;
    const result = ts.isCallExpression(node)
      ? callOf(run, node, frame)
      : ts.isNewExpression(node)
        ? newOf(run, node, frame)
        : tagOf(run, node, frame);
    run.site = site;
    return result;
  }
  if (isFunction(node)) return functionOf(run, node, frame);
  if (ts.isObjectLiteralExpression(node)) return objectOf(run, node, frame);
  if (ts.isArrayLiteralExpression(node)) {
    const items = listOf(run, node.elements, frame);
    return run.thing(items.at(-1) === andMore ? { isOpen: true } : { items });
  }
  if (ts.isBinaryExpression(node)) return binary(run, node, frame);
  if (ts.isNumericLiteral(node)) return primitive(Number(node.text));
  if (ts.isClassExpression(node)) return classOf(run, node, frame);
  if (ts.isConditionalExpression(node)) {
    const holds = isTruthy(evaluate(run, node.condition, frame));
    if (holds !== undefined) return evaluate(run, holds ? node.whenTrue : node.whenFalse, frame);
    for (const branch of [node.whenTrue, node.whenFalse]) run.aside(() => evaluate(run, branch, frame));
    return unknown;
  }
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) {
    const holds = isTruthy(evaluate(run, node.operand, frame));
    if (node.operator === Kind.PlusPlusToken || node.operator === Kind.MinusMinusToken)
      assign(run, node.operand, unknown, frame);
    return node.operator === Kind.ExclamationToken && holds !== undefined ? primitive(!holds) : unknown;
  }
  if (ts.isTypeOfExpression(node)) return typeOf(evaluate(run, node.expression, frame));
  if (ts.isAwaitExpression(node)) {
    evaluate(run, node.expression, frame);
    suspend(run, frame);
    return unknown;
  }
  if (node.kind === Kind.ThisKeyword) return frame.self;
  if (node.kind === Kind.SuperKeyword) return frame.home?.prototype ?? unknown;
  if (node.kind === Kind.NullKeyword) return primitive(null);
  if (node.kind === Kind.TrueKeyword || node.kind === Kind.FalseKeyword)
    return primitive(node.kind === Kind.TrueKeyword);
  // Templates, JSX and the rest only read their parts.
  ts.forEachChild(node, (child) => {
    const isTag =
      (child as ts.Node) === (node as Partial<ts.JsxOpeningElement>).tagName &&
      ts.isIdentifier(child) &&
      /^[a-z]/.test(child.text);
    if (!isTag && !ts.isTypeNode(child) && (!ts.isIdentifier(child) || isRead(child))) evaluate(run, child, frame);
  });
  return ts.isVoidExpression(node) ? nothing : unknown;
}

/** While a module waits at its top level, others go on loading. */
export function suspend(run: Run, frame: Frame): void {
  if (frame.owner && isFunction(frame.owner)) throw SUSPENDED;
  run.isOrderInDoubt = true;
}

function typeOf(value: Value): Value {
  if (value.kind === 'primitive') return primitive(typeof value.value);
  return thingIn(value) ? primitive(thingIn(value)!.code ? 'function' : 'object') : unknown;
}

function frameOf({ owner }: Binding, start: Frame): Frame | undefined {
  let frame: Frame | undefined = start;
  while (frame && frame.owner !== owner) frame = frame.outer;
  return frame;
}

const isImport = (node: ts.Node): boolean =>
  ts.isImportSpecifier(node) || ts.isImportClause(node) || ts.isNamespaceImport(node);

function readVariable(run: Run, node: ts.Identifier, scope: Frame): Value {
  const binding = bindingOf(node);
  const { declaration } = binding;
  const { module } = scope;
  if (declaration && isImport(declaration)) return readImport(run, declaration, module, node);
  const frame = frameOf(binding, scope);
  const value = frame && storedIn(run, frame, binding);
  if (value || !frame) return value ?? unknown;
  if (!declaration) {
    if (node.text === 'arguments' && scope.args)
      return run.thing(scope.args.includes(andMore) ? { isOpen: true } : { items: scope.args });
    if (node.text === 'undefined') return nothing;
    return node.text === 'exports' && module.summary.format === 'commonjs' ? module.firstExports : unknown;
  }
  if (ts.isFunctionExpression(declaration)) return frame.callee ?? unknown;
  return binding.owner ? (binding.isHoisted ? nothing : unknown) : readUnset(run, module, binding, node);
}

const isGlobal = (node: ts.Node, name: string): boolean =>
  ts.isIdentifier(node) && node.text === name && !bindingOf(node).declaration;

const isModuleExports = (node: ts.Node): boolean =>
  ts.isPropertyAccessExpression(node) && node.name.text === 'exports' && isGlobal(node.expression, 'module');

function readAccess(run: Run, node: ts.AccessExpression, frame: Frame): { self: Value; value: Value } {
  if (isModuleExports(node)) return { self: unknown, value: frame.module.exports };
  const object = evaluate(run, node.expression, frame);
  const self = node.expression.kind === Kind.SuperKeyword ? frame.self : object;
  if (ts.isOptionalChain(node) && isNullish(object))
    return { self, value: node.questionDotToken ? nothing : (run.need(object, node.expression), nothing) };
  return { self, value: readMember(run, object, accessedKey(run, node, frame), node, node.expression, self) };
}

function accessedKey(run: Run, node: ts.AccessExpression, frame: Frame): string | undefined {
  return ts.isPropertyAccessExpression(node) ? keyOf(node.name) : keyIn(evaluate(run, node.argumentExpression, frame));
}

const keyIn = (value: Value): string | undefined => (value.kind === 'primitive' ? String(value.value) : undefined);

export function keyFor(run: Run, name: ts.PropertyName, frame: Frame): string | undefined {
  return ts.isComputedPropertyName(name) ? keyIn(evaluate(run, name.expression, frame)) : keyOf(name);
}

function listOf(run: Run, nodes: readonly ts.Expression[], frame: Frame): Value[] {
  const values: Value[] = [];
  for (const node of nodes) {
    const value = evaluate(run, ts.isSpreadElement(node) ? node.expression : node, frame);
    if (ts.isSpreadElement(node)) run.need(value, node.expression);
    const more = ts.isSpreadElement(node)
      ? (thingIn(value)?.items ?? [andMore])
      : [value === andMore ? unknown : value];
    run.steps += more.length;
    if (values.at(-1) !== andMore) for (const each of more) values.push(each);
  }
  return values;
}

function callOf(run: Run, node: ts.CallExpression, frame: Frame): Value {
  const callee = plainCallee(node.expression);
  const isRequire = ts.isIdentifier(callee) && callee.text === 'require';
  if (isRequire) {
    const load = run.loadAt(frame.module, node);
    return load ? perform(run, frame.module, load) : unknown;
  }
  const { self, value } = isAccess(callee)
    ? readAccess(run, callee, frame)
    : { self: unknown, value: evaluate(run, callee, frame) };
  if (ts.isOptionalChain(node) && isNullish(value) !== false && !thingIn(value)) {
    if (!isNullish(value)) run.aside(() => listOf(run, node.arguments, frame));
    return unknown;
  }
  const args = listOf(run, node.arguments, frame);
  if (callee.kind === Kind.SuperKeyword) return (frame.callSuper?.(args), unknown);
  const isOfFunction =
    isAccess(callee) && /^(?:call|apply)$/.test(ts.isPropertyAccessExpression(callee) ? callee.name.text : '');
  if (isOfFunction && self.kind === 'unfinished') return callBuiltIn(run, node, self, args);
  return value.kind === 'unknown' ? callBuiltIn(run, node, self, args) : call(run, value, self, args, node.expression);
}

function newOf(run: Run, node: ts.NewExpression, frame: Frame): Value {
  const callee = evaluate(run, node.expression, frame);
  const args = listOf(run, node.arguments ?? [], frame);
  if (!isGlobal(node.expression, 'Promise') || !args[0]) return construct(run, callee, args, node.expression);
  call(run, args[0], unknown, [andMore], node);
  return unknown;
}

function tagOf(run: Run, node: ts.TaggedTemplateExpression, frame: Frame): Value {
  const tag = evaluate(run, node.tag, frame);
  evaluate(run, node.template, frame);
  return call(run, tag, unknown, [andMore], node.tag);
}

function objectOf(run: Run, node: ts.ObjectLiteralExpression, frame: Frame): Thing {
  const object = run.thing();
  for (const property of node.properties) {
    if (ts.isSpreadAssignment(property)) {
      copyMembers(run, object, evaluate(run, property.expression, frame), property.expression);
    } else if (!ts.isSetAccessor(property)) {
      const key = keyFor(run, property.name, frame);
      const written = ts.isPropertyAssignment(property) ? property.initializer : property.name;
      writeMember(
        run,
        object,
        key,
        isFunction(property) ? functionOf(run, property, frame, object) : evaluate(run, written, frame),
        node,
      );
    }
  }
  return object;
}

function binary(run: Run, node: ts.BinaryExpression, frame: Frame): Value {
  const operator = ts.tokenToString(node.operatorToken.kind)!;
  const right = (): Value => evaluate(run, node.right, frame);
  const assigned = (value: Value): Value => (assign(run, node.left, value, frame), value);
  if (operator === '=') return assigned(right());
  const left = evaluate(run, node.left, frame);
  if (/^(?:&&|\|\||\?\?)/.test(operator)) {
    const rest = (): Value => (operator.length > 2 ? assigned(right()) : right());
    const holds = operator[0] === '?' ? isNullish(left) : isTruthy(left);
    if (holds === undefined) return (run.aside(rest), unknown);
    return holds === (operator[0] !== '|') ? rest() : left;
  }
  const other = right();
  if (operator === ',') return other;
  if (operator === 'instanceof' && other.kind === 'unfinished' && !other.exports.code)
    run.crash('undefined', other.early, node.right);
  if (operator === 'instanceof' || operator === 'in') run.need(other, node.right);
  if (/^[!=]==?$/.test(operator)) {
    const same = areEqual(left, other, operator.length > 2);
    return same === undefined ? unknown : primitive(same === (operator[0] === '='));
  }
  return node.operatorToken.kind >= Kind.FirstAssignment && node.operatorToken.kind <= Kind.LastAssignment
    ? assigned(unknown)
    : unknown;
}

function areEqual(a: Value, b: Value, isStrict: boolean): boolean | undefined {
  const nullish = [isNullish(a), isNullish(b)];
  if (nullish.includes(undefined)) return undefined;
  if (!isStrict && nullish.includes(true)) return nullish[0] === nullish[1];
  if (a.kind === 'primitive' && b.kind === 'primitive')
    return isStrict || typeof a.value === typeof b.value ? a.value === b.value : undefined;
  return a.kind === 'primitive' || b.kind === 'primitive' ? false : undefined;
}

export function assign(run: Run, written: ts.Node, value: Value, scope: Frame): void {
  const target = unwrap(written as ts.Expression);
  if (ts.isIdentifier(target)) {
    const binding = bindingOf(target);
    const frame = frameOf(binding, scope);
    if (!frame) return;
    if (!binding.owner && binding.declaration && !storedIn(run, frame, binding) && !binding.isHoisted)
      readUnset(run, scope.module, binding, target);
    frame.variables.set(binding, run.doubt > frame.doubt ? unknown : value);
  } else if (isModuleExports(target)) scope.module.exports = run.doubt > scope.module.frame.doubt ? unknown : value;
  else if (isAccess(target)) {
    writeMember(
      run,
      evaluate(run, target.expression, scope),
      accessedKey(run, target, scope),
      value,
      target.expression,
    );
  } else if (ts.isObjectLiteralExpression(target)) {
    for (const property of target.properties) {
      const member = readMember(run, value, property.name && keyFor(run, property.name, scope), property);
      const { initializer, expression, name } = property as Partial<ts.PropertyAssignment & { expression: ts.Node }>;
      assign(run, initializer ?? expression ?? name!, member, scope);
    }
  } else if (ts.isArrayLiteralExpression(target)) for (const item of target.elements) assign(run, item, unknown, scope);
}

/** Gives a declared name, or each name of a pattern, its value. */
export function bind(
  run: Run,
  declaration: ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement,
  given: Value,
  frame: Frame,
): void {
  const { name, initializer } = declaration;
  let value = given === andMore ? unknown : given;
  if (initializer && !ts.isVariableDeclaration(declaration)) {
    if (isNothing(value)) value = evaluate(run, initializer, frame);
    else if (isNullish(value) === undefined) run.aside(() => evaluate(run, initializer, frame));
  }
  if (ts.isIdentifier(name)) {
    const binding = bindingOf(name);
    if (binding.isHoisted) assign(run, name, value, frame);
    else frame.variables.set(binding, value);
    return;
  }
  const source = ts.isVariableDeclaration(declaration) ? (initializer ?? name) : name;
  if (!run.need(value, source)) value = unknown;
  name.elements.forEach((element, index) => {
    if (!ts.isBindingElement(element)) return;
    const key = ts.isArrayBindingPattern(name)
      ? thingIn(value)?.items && String(index)
      : keyFor(run, (element.propertyName ?? element.name) as ts.PropertyName, frame);
    bind(
      run,
      element,
      element.dotDotDotToken ? unknown : readMember(run, value, key, element.propertyName ?? element.name),
      frame,
    );
  });
}
