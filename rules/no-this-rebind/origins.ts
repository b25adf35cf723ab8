import { classOf } from '../../src/model/classes/classes.js';
import { fieldOf, prototypeMember, staticMember } from '../../src/model/classes/lineage.js';
import { codeOf } from '../../src/model/classes/members.js';
import { classAround } from '../../src/model/classes/routines.js';
import { letsOut } from '../../src/model/construction/escapes.js';
import { libraryMergeTargetOf } from './merge-calls.js';
import { globalNameOf } from '../../src/model/modules/aliases.js';
import { definitionOf, memberOf } from '../../src/model/modules/definitions.js';
import { classesWithoutSlots, isMemberOfString } from '../../src/model/platform/globals.js';
import { NameSet } from '../../src/model/platform/name-set.js';
import { accessOf, methodCallOn } from '../../src/model/syntax/names.js';
import {
  contains,
  type FunctionNode,
  isAssignment,
  isFunction,
  isNullish,
  isPlainAssignment,
  isStatic,
  isThis,
  parametersOf,
  thisScopeOf,
  unwrap,
  userOf,
} from '../../src/model/syntax/nodes.js';
import { bodyOf } from '../../src/model/syntax/outline.js';
import { type Binding, bindingOf, referencesTo, valuesGivenTo } from '../../src/model/syntax/scope.js';
import { constructionOf } from '../../src/model/trace/traces.js';
import { likelyClassOf } from '../../src/model/types/likely-class.js';
import * as ts from '../../src/project/typescript.js';
import { callDoes, runsAtOnce, takerOf } from './callbacks.js';
import { destinationsOf, rootOf } from './uses.js';
import { branchesOf, type Write } from './variable-flow.js';

/** Where a variable's new value comes from. If it may be several of these, the first of them counts. */
const origins = [
  'unknown', // `self.where(…)` can't be read, and may well give `self`
  'linked', // `self.parent`, `self.children.get(key)`
  'loaded', // `await fetchUser()`, `JSON.parse(text)`, what a callback is given
  'made', // `new Cart()`, `{ ...self }`: nobody else has it
  'existing', // an argument, `cache.get(key)`, the result of a function that can't be read
  'same', // `Object.assign(self, …)`
] as const;
export type Origin = (typeof origins)[number];

const copyingMethods = new NameSet('clone copy filter map flat flatMap toSorted toReversed toSpliced with');
const DEEPEST_CALL = 4;
const MOST_STEPS = 400;

/** A call that is being followed. */
interface Call {
  fn: FunctionNode;
  receiver: Origin[];
  args: Origin[][];
  depth: number;
}

const partOf = (whole: Origin[]): Origin[] => whole.map((each) => (each === 'same' ? 'linked' : each));

class Origins {
  private readonly open = new Set<Binding>();
  private steps = 0;

  /** `self` is the `this` that the variable held. */
  constructor(
    private readonly variable: Binding,
    private readonly self: ts.Node,
  ) {}

  /** A value that is no object has none. */
  of(expression: ts.Expression, call?: Call): Origin[] {
    const node = unwrap(expression);
    if (this.steps++ > MOST_STEPS) return ['unknown'];
    if (isNullish(node)) return [];
    if (isThis(node)) return call?.receiver ?? [this.isSameThis(node) ? 'same' : 'existing'];
    if (ts.isIdentifier(node)) return this.ofVariable(bindingOf(node), call);
    if (ts.isCallExpression(node)) return this.ofCall(node, call);
    if (ts.isNewExpression(node)) return [registersItself(node) ? 'existing' : 'made'];
    if (ts.isAwaitExpression(node))
      return this.of(node.expression, call).map((each) => (each === 'made' || each === 'existing' ? 'loaded' : each));
    if (ts.isObjectLiteralExpression(node))
      return this.ofCopy(
        node.properties.flatMap((each) => (ts.isSpreadAssignment(each) ? [each.expression] : [])),
        call,
      );
    if (ts.isArrayLiteralExpression(node) || isFunction(node) || ts.isClassLike(node)) return ['made'];
    if (ts.isConditionalExpression(node)) return [...this.of(node.whenTrue, call), ...this.of(node.whenFalse, call)];
    if (ts.isBinaryExpression(node)) return this.ofOperation(node, call);
    const access = accessOf(node);
    return access ? partOf(this.of(access.object, call)) : [];
  }

  private ofOperation(node: ts.BinaryExpression, call: Call | undefined): Origin[] {
    const { left, right, operatorToken } = node;
    // `node = node.next = new Node()`
    if (isAssignment(node))
      return accessOf(left) || !isPlainAssignment(node) ? this.of(left, call) : this.of(right, call);
    if ([ts.SyntaxKind.CommaToken, ts.SyntaxKind.AmpersandAmpersandToken].includes(operatorToken.kind))
      return this.of(right, call);
    if (!branchesOf(node).length) return [];
    const first = this.of(left, call);
    return first.length > 0 && first.every((each) => each === 'same') ? first : [...first, ...this.of(right, call)];
  }

  private ofCopy(sources: readonly ts.Expression[], call: Call | undefined): Origin[] {
    return [sources.some((source) => this.of(source, call).includes('loaded')) ? 'loaded' : 'made'];
  }

  /** The `this` of `function () {}.bind(this)`, `forEach(function () {}, this)` and `self.run = function () {}`. */
  private isSameThis(node: ts.Node): boolean {
    const scope = thisScopeOf(node);
    if (scope === thisScopeOf(this.self)) return true;
    if (!scope || !ts.isFunctionExpression(scope)) return false;
    const user = userOf(scope);
    const given = isAssignment(user)
      ? [accessOf(user.left)?.object]
      : ((methodCallOn(scope)?.call ?? takerOf(scope))?.arguments ?? []);
    return given.some((each) => !!each && each !== scope && this.of(each).includes('same'));
  }

  private ofVariable(binding: Binding, call: Call | undefined): Origin[] {
    if (binding === this.variable) return ['same'];
    if (this.open.has(binding)) return [];
    const { declaration, owner } = binding;
    const scope = call?.fn ?? thisScopeOf(this.self);
    if (!declaration || !owner || !((scope && contains(scope, owner)) || owner === this.variable.owner))
      return ['existing'];
    this.open.add(binding);
    const given = [
      ...this.ofDeclaration(declaration, call),
      ...valuesGivenTo(binding).flatMap((value) => this.of(value, call)),
    ];
    const kept = given.includes('made') || given.includes('existing') ? this.holdersOf(binding, call) : [];
    this.open.delete(binding);
    return kept.length ? kept : given;
  }

  /** `const child = new Node(); node.children.push(child)` makes `child` a part of `node`. */
  private holdersOf(binding: Binding, call: Call | undefined): Origin[] {
    const ends = referencesTo(binding).flatMap((use) => destinationsOf(use, this.variable));
    return ends.flatMap(({ kind, isWhole, node }): Origin[] => {
      if (!isWhole || kind === 'returned') return [];
      const holder = rootOf(isAssignment(node) ? node.left : (node as ts.CallExpression).expression);
      if (this.of(holder, call).includes('same')) return ['linked'];
      return kind === 'stored' ? ['existing'] : [];
    });
  }

  /** What a parameter, a loop's variable or a name in a pattern starts with. */
  private ofDeclaration(declaration: ts.Node, call: Call | undefined): Origin[] {
    if (ts.isBindingElement(declaration)) {
      const whole = declaration.parent.parent;
      return partOf([
        ...this.ofDeclaration(whole, call),
        ...(whole.initializer ? this.of(whole.initializer, call) : []),
      ]);
    }
    if (ts.isVariableDeclaration(declaration)) {
      const loop = declaration.parent.parent;
      return ts.isForOfStatement(loop) ? partOf(this.of(loop.expression, call)) : [];
    }
    const fn = declaration.parent;
    if (!ts.isParameter(declaration) || !isFunction(fn)) return ['existing'];
    if (fn === call?.fn) return call.args[parametersOf(fn).indexOf(declaration)] ?? [];
    const taker = takerOf(fn);
    if (!taker || fn === thisScopeOf(this.self)) return ['existing'];
    const list = accessOf(taker.expression)?.object;
    return !runsAtOnce(fn) ? ['loaded'] : list ? partOf(this.of(list, call)) : ['existing'];
  }

  private ofCall(node: ts.CallExpression, call: Call | undefined): Origin[] {
    const [first, ...rest] = node.arguments;
    const global = globalNameOf(node.expression);
    const givesFirst = callDoes(node, 'givesFirstArgument', 'definesProperty', 'definesProperties', 'resolves');
    const target = givesFirst ? first : libraryMergeTargetOf(node);
    if (target) return ts.isObjectLiteralExpression(target) ? this.ofCopy(rest, call) : this.of(target, call);
    if (first && callDoes(node, 'givesPrototype')) return partOf(this.of(first, call));
    if (global === 'JSON.parse')
      return [first && globalNameOf(calleeOf(first)) === 'JSON.stringify' ? 'made' : 'loaded'];
    if (global && callDoes(node, 'givesPlainData', 'createsFromPrototype', 'constructs')) return ['made'];
    const method = accessOf(node.expression);
    const isBorrowed = !!first && (method?.name === 'call' || method?.name === 'apply');
    const object = isBorrowed ? first : method?.object;
    const receiver: Origin[] =
      object?.kind === ts.SyntaxKind.SuperKeyword ? ['same'] : object ? this.of(object, call) : [];
    const fn = this.calleeFor(isBorrowed ? method.object : node.expression, receiver, call);
    const depth = (call?.depth ?? 0) + 1;
    if (fn && depth <= DEEPEST_CALL) {
      const args = (isBorrowed ? rest : node.arguments).map((each) => this.of(each, call));
      const results = bodyOf(fn).results.flatMap((result) => this.of(result, { fn, receiver, args, depth }));
      // `Base.call(this) || this`
      return isBorrowed && !results.length ? receiver : results;
    }
    if (isBorrowed) return classesWithoutSlots.has(globalNameOf(method.object)) ? ['made'] : ['unknown'];
    if (callDoes(node, 'looksUp', 'searches') && method && method.name !== 'filter') return partOf(receiver);
    if (copyingMethods.has(method?.name) || isMemberOfString(method?.name ?? ''))
      return receiver.includes('loaded') ? ['loaded'] : ['made'];
    if (callDoes(node, 'rearranges')) return receiver;
    const cls = classAround(call?.fn ?? thisScopeOf(this.self));
    // `this.load(id)`, where `load` is a function that the instance was given, is no method of a chain.
    const isField = !!cls && !!method?.name && !!fieldOf(cls, method.name);
    if ((receiver.includes('same') && !isField) || receiver.includes('unknown')) return ['unknown'];
    // What is taken out of a list is nobody's any more.
    if (callDoes(node, 'removes')) return ['loaded'];
    return receiver.includes('loaded') || receiver.includes('made') ? receiver : ['existing'];
  }

  private calleeFor(callee: ts.Expression, receiver: Origin[], call: Call | undefined): FunctionNode | undefined {
    const { object, name } = accessOf(callee) ?? {};
    const scope = call?.fn ?? thisScopeOf(this.self);
    const isOwn =
      name !== undefined &&
      (receiver.includes('same') || (receiver.includes('made') && !call && this.isChained(object!)));
    const cls = isOwn ? classAround(scope) : object && likelyClassOf(object);
    const member = cls && name && (isOwn && scope && isStatic(scope) ? staticMember : prototypeMember)(cls, name);
    const literal = isOwn && scope && (ts.isExpression(scope) ? userOf(scope) : scope).parent;
    const found = member
      ? codeOf(member)
      : literal && ts.isObjectLiteralExpression(literal)
        ? memberOf(literal, name)
        : definitionOf(callee);
    return found && isFunction(found) && !found.asteriskToken ? found : undefined;
  }

  /** The `self.a()` of `self.a().b()`. */
  private isChained(object: ts.Expression): boolean {
    return ts.isCallExpression(object) && this.of(rootOf(object)).includes('same');
  }
}

const calleeOf = (node: ts.Expression): ts.Expression => (ts.isCallExpression(node) ? node.expression : node);

/** Whether the constructor puts each new object where others find it. */
function registersItself({ expression }: ts.NewExpression): boolean {
  const cls = classOf(expression);
  return !!cls && letsOut(constructionOf(cls), constructionOf(cls).self);
}

/** Gives nothing where the variable gets no object: `self = null`. */
export function originOf({ value, takesPart }: Write, variable: Binding, self: ts.Node): Origin | undefined {
  const whole = value ? new Origins(variable, self).of(value) : [];
  const found = takesPart ? partOf(whole) : whole;
  return origins.find((each) => found.includes(each));
}
