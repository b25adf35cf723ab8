import { classesIn, type ClassInfo } from '../model/classes/classes.js';
import { findMember } from '../model/classes/lineage.js';
import { functionsCalledBy, routinesOf } from '../model/classes/routines.js';
import { definitionOf, globalNameOf } from '../model/modules/definitions.js';
import { accessOn, nameOf } from '../model/syntax/names.js';
import {
  assignmentTo,
  contains,
  enclosingFunction,
  isArgument,
  isAssignment,
  isDropped,
  isFunction,
  isNullish,
  isThis,
  parametersOf,
  unwrap,
  userOf,
} from '../model/syntax/nodes.js';
import { bodyOf, outlineOf } from '../model/syntax/outline.js';
import { type Binding, bindingOf, isExported, referencesTo, writesTo } from '../model/syntax/scope.js';
import { type EventOf, lastStepIn, levelOf, type Trace, writesOn } from '../model/trace/events.js';
import { resolved, traceConstruction } from '../model/trace/traces.js';
import { alternatives, mayBe, mentions, type Value } from '../model/trace/values.js';
import * as ts from '../project/typescript.js';
import { defineRule, type Report } from './contract.js';

type Finding = Report<'dropped' | 'misdirected' | 'outer'>;

/** Whether a value is surely not the instance, nor a step of a walk that starts from it. */
function isAnotherObject(value: Value, { node, pause, binding }: EventOf<'rebind'>, self: Value): boolean {
  const inLoop = ts.findAncestor(node, (outer) =>
    outer === binding.owner
      ? 'quit'
      : ts.isIterationStatement(outer, false) || (isFunction(outer) && !pause && isArgument(outer)),
  );
  return alternatives(resolved(value)).some((option) => {
    if (option.kind === 'literal' || option.id === self.id) return false;
    if (option.kind === 'fresh' || option.kind === 'instance')
      return !inLoop || option.parts.some((part) => mayBe(part, self));
    return !inLoop && !mentions(option, ({ id }) => id === self.id);
  });
}

function fieldWrittenAt(use: ts.Node): ts.Node | undefined {
  const access = accessOn(use);
  const write = access && assignmentTo(access.node);
  if (write) return write.operatorToken.kind === ts.SyntaxKind.EqualsToken && !isThis(write.right) ? write : undefined;
  const call = userOf(use);
  const isMerge = ts.isCallExpression(call) && globalNameOf(call.expression) === 'Object.assign';
  return isMerge && unwrap(call.arguments[0]!) === use && isDropped(call) ? call : undefined;
}

function judgeRebinding(
  event: EventOf<'rebind'>,
  trace: Trace,
  file: ts.SourceFile,
  cls: ClassInfo,
): Finding | undefined {
  const { binding, frame, node } = event;
  const isLostResult = (use: ts.Node): boolean =>
    !frame.level && ts.isReturnStatement(userOf(use)) && isDropped(frame.site);
  const runsLater = (use: ts.Node): boolean =>
    use.pos >= node.end || enclosingFunction(use) !== enclosingFunction(node);
  const uses = referencesTo(binding).filter(
    (use) => runsLater(use) && !contains(node, use) && !assignmentTo(use) && !isLostResult(use),
  );
  const after = event.pause
    ? uses.filter((use) => use.pos >= node.end && enclosingFunction(use) !== binding.owner)
    : uses;
  const [write] = after.flatMap((use) => fieldWrittenAt(use) ?? []);
  const isKept = after.some((use) => !accessOn(use) && !fieldWrittenAt(use));
  if (isKept || (after.length && !write)) return undefined;
  const written = new Set(after.map((use) => fieldWrittenAt(use) && accessOn(use)?.name).filter(Boolean));
  const direct = writesOn(trace).filter(({ target, how }) => target === trace.self && how === 'assign');
  const isSetToo = (key: string | undefined): boolean =>
    direct.some(({ place, guards }) => place.name === key && !guards.length);
  if (written.size && [...written].every(isSetToo)) return undefined;
  const at = lastStepIn(file, event) ?? cls.node;
  return {
    at,
    messageId: write ? 'misdirected' : 'dropped',
    values: { name: binding.name, class: cls.name },
    related: [
      ...(at === node
        ? []
        : [{ at: node, label: `\`${nameOf(frame.node) ?? 'the helper'}\` re-points \`${binding.name}\` here` }]),
      ...(write ? [{ at: write, label: 'this sets up the other object' }] : []),
    ],
  };
}

/** Whether a value goes into a variable or parameter that is assigned to. */
function mayBeRepointed(value: ts.Node, depth: number): boolean {
  const user = userOf(value);
  if (depth > 4) return false;
  if (ts.isConditionalExpression(user) || (ts.isBinaryExpression(user) && !isAssignment(user)))
    return mayBeRepointed(user, depth + 1);
  const isRepointed = (name: ts.Node | undefined): boolean => {
    const binding = name && ts.isIdentifier(name) ? bindingOf(name) : undefined;
    const isReassigned = binding && writesTo(binding).some((target) => assignmentTo(target) !== user);
    return (
      !!binding &&
      (isReassigned || referencesTo(binding).some((use) => !assignmentTo(use) && mayBeRepointed(use, depth + 1)))
    );
  };
  if (!ts.isCallExpression(user))
    return isRepointed(
      isAssignment(user) ? user.left : ts.isVariableDeclaration(user) || ts.isParameter(user) ? user.name : undefined,
    );
  const index = user.arguments.findIndex((argument) => unwrap(argument) === value);
  const defined = index < 0 ? undefined : definitionOf(user.expression);
  const helpers = defined && isFunction(defined) ? [defined] : functionsCalledBy(user);
  return helpers.some((helper) => isRepointed(parametersOf(helper)[index]?.name));
}

function* rebindingsIn(cls: ClassInfo, selves: ts.Node[], file: ts.SourceFile): Generator<Finding> {
  if (!selves.some((self) => mayBeRepointed(self, 0))) return;
  const trace = traceConstruction(cls, { callbacks: true });
  for (const event of trace.all('rebind')) {
    if (levelOf(event)?.level !== cls || !mayBe(event.previous, trace.self)) continue;
    // Outside the constructor's own code, only a parameter is a name that the constructor gave to `this`.
    const isOwn = contains(cls.constructorNode!, event.binding.declaration!);
    if (!isOwn && !ts.isParameter(event.binding.declaration!)) continue;
    const finding = isAnotherObject(event.value, event, trace.self) && judgeRebinding(event, trace, file, cls);
    if (finding) yield finding;
  }
}

/** Whether the file shows that each copy of the variable meets one instance at most. */
function isBuiltOnce(cls: ClassInfo, alias: Binding): boolean {
  const declaration = ts.isExpression(cls.node) ? userOf(cls.node) : cls.node;
  const { name } = declaration as ts.NamedDeclaration;
  const binding = name && ts.isIdentifier(name) ? bindingOf(name) : undefined;
  if (binding && isExported(binding)) return false;
  const uses = binding ? referencesTo(binding).filter((use) => !accessOn(use)) : [cls.node];
  const creation = uses.length === 1 ? userOf(uses[0]!) : undefined;
  if (!creation || !ts.isNewExpression(creation) || enclosingFunction(creation) !== alias.owner) return false;
  return !ts.findAncestor(creation, (outer) => ts.isIterationStatement(outer, false));
}

function* outerAliasesIn(cls: ClassInfo, constructor: ts.Node, selves: ts.Node[]): Generator<Finding> {
  for (const self of selves) {
    const write = userOf(self);
    const target =
      isAssignment(write) && write.operatorToken.kind === ts.SyntaxKind.EqualsToken ? unwrap(write.left) : undefined;
    if (!target || !ts.isIdentifier(target)) continue;
    const alias = bindingOf(target);
    if (alias.declaration && contains(constructor, alias.declaration)) continue;
    const code = routinesOf(cls).filter(({ role }) => role !== 'static');
    const inInstanceCode = (use: ts.Node): boolean => code.some(({ fn }) => contains(fn, use));
    const uses = referencesTo(alias).filter((use) => inInstanceCode(use) && !assignmentTo(use));
    const isTested = (use: ts.Node): boolean => {
      const user = userOf(use);
      const optional = ts.isPropertyAccessExpression(user) && !!user.questionDotToken;
      const compared = ts.isBinaryExpression(user) && !isAssignment(user);
      return (
        optional ||
        compared ||
        ts.isIfStatement(user) ||
        ts.isPrefixUnaryExpression(user) ||
        ts.isConditionalExpression(user)
      );
    };
    const isSlot = referencesTo(alias).some(isTested);
    const isRepointed = writesTo(alias).some((other) => {
      const value = assignmentTo(other)?.right;
      return inInstanceCode(other) && !contains(constructor, other) && !!value && !isNullish(value);
    });
    const borrowed = uses.find((use) => {
      const key = accessOn(use)?.name;
      if (key === undefined || enclosingFunction(use) === constructor) return false;
      const isSetHere = uses.some((other) => contains(constructor, other) && accessOn(other)?.name === key);
      const isWritten = !!assignmentTo(accessOn(use)!.node) && !isExported(alias);
      return isSetHere || isWritten || !!findMember(cls, key, ({ isStatic }) => !isStatic);
    });
    if (!borrowed || isSlot || isRepointed || isBuiltOnce(cls, alias)) continue;
    yield {
      at: write,
      messageId: 'outer',
      values: { name: alias.name, class: cls.name },
      related: [{ at: userOf(borrowed), label: 'an older instance uses it as its own `this`' }],
    };
  }
}

export default defineRule({
  messages: {
    dropped: {
      problem: 'assigning to `{{name}}` does not replace the `{{class}}` being built, and the new value is dropped',
      label: 'only the variable changes',
      help: 'copy the fields with `Object.assign(this, …)`, or choose the object in a static factory',
    },
    misdirected: {
      problem: '`{{name}}` no longer names `this`, so the fields meant for the new `{{class}}` land on another object',
      label: 'only the variable changes',
      help: 'write the fields to `this`, or choose the object in a static factory',
    },
    outer: {
      problem: 'each `new {{class}}()` re-points the one variable `{{name}}`, so older instances act on the newest',
      label: 'shared by all instances',
      help: 'use `this` and arrow functions, or declare `const {{name}} = this` where it is used',
    },
    direct: {
      problem: '`this` cannot be assigned to: the file fails to load with a SyntaxError',
      label: 'not a variable',
      help: 'copy the fields with `Object.assign(this, …)`, or choose the object in a static factory',
    },
  },
  *check(file) {
    for (const write of outlineOf(file).writesToThis) yield { at: write, messageId: 'direct', values: {} };
    for (const cls of classesIn(file)) {
      const selves = cls.constructorNode ? bodyOf(cls.constructorNode).selves.filter((self) => !accessOn(self)) : [];
      if (!selves.length) continue;
      yield* rebindingsIn(cls, selves, file);
      yield* outerAliasesIn(cls, cls.constructorNode!, selves);
    }
  },
});
