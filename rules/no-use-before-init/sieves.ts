import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { mayReachSubclass, selvesIn, usesSuper } from '../../src/model/classes/dispatch.js';
import { fieldOf, prototypeMember } from '../../src/model/classes/lineage.js';
import { codeOf } from '../../src/model/classes/members.js';
import { callsGlobalThat, globalNameOf, importSourceOf } from '../../src/model/modules/aliases.js';
import { nameDoes } from '../../src/model/platform/calls.js';
import { accessOf, accessOn, helperRoleOf, isPrivateKey } from '../../src/model/syntax/names.js';
import {
  assignmentTo,
  descendants,
  type FunctionNode,
  isAssignment,
  isFunction,
  isPlainAssignment,
  isThis,
  unwrap,
  userOf,
} from '../../src/model/syntax/nodes.js';
import { perFunction } from '../../src/model/syntax/outline.js';
import { bindingOf } from '../../src/model/syntax/scope.js';
import { sieve } from '../../src/model/syntax/sieves.js';
import * as ts from '../../src/project/typescript.js';
import { definitionStepsOf } from './class-definition.js';

// Tracing every class would be costly, and few have a field that is both read while it may be unset, and set.

/** One use of `this`. With no key, it may be of any field. */
interface Touch {
  kind: 'read' | 'write';
  key: string | undefined;
  /** Where it takes effect. */
  position: number;
  /** A write that no condition guards, or a read after such a write in the same function. */
  isSure: boolean;
}

const ANYTHING: Touch[] = [
  { kind: 'read', key: undefined, position: 0, isSure: false },
  { kind: 'write', key: undefined, position: 0, isSure: false },
];

/** The `this` of `this.method.bind(this)` reaches only what the method does. */
function isBoundToOwnMethod(self: ts.Node): boolean {
  const user = userOf(self);
  const bind = ts.isCallExpression(user) ? accessOf(user.expression) : undefined;
  const method = bind && nameDoes(bind.name, 'choosesThis') ? accessOf(bind.object) : undefined;
  return !!method && isThis(method.object);
}

function touchesByWhole(self: ts.Node): Touch[] {
  const user = userOf(self);
  const name = ts.isVariableDeclaration(user) ? user.name : isAssignment(user) ? user.left : undefined;
  if (name && ts.isIdentifier(name)) return ANYTHING;
  if (isBoundToOwnMethod(self)) return [];
  const touch = { key: undefined, position: user.end, isSure: false };
  const mayDefine = ts.isCallExpression(user) && (!!helperRoleOf(user) || !!globalNameOf(user.expression));
  const reads: Touch[] = callsGlobalThat(user, 'runsNoMember') ? [] : [{ ...touch, kind: 'read', position: self.pos }];
  return mayDefine ? [...reads, { ...touch, kind: 'write' }] : reads;
}

function touchesBy(self: ts.Node, body: ts.Node): Touch[] {
  const access = accessOn(self);
  if (!access) return touchesByWhole(self);
  const { name: key, node } = access;
  if (key === undefined) return ANYTHING;
  const read: Touch = { kind: 'read', key, position: node.pos, isSure: false };
  const assignment = assignmentTo(node);
  const write: Touch = { kind: 'write', key, position: (assignment ?? node).end, isSure: false };
  if (!assignment) return isInPattern(node) ? [read, write] : [read];
  if (!isPlainAssignment(assignment)) return [read, write];
  return [{ ...write, isSure: ts.isExpressionStatement(assignment.parent) && assignment.parent.parent === body }];
}

/** Whether an access may be a target of `[a, b] = …`, `({ a: b } = …)` or `for (a of …)`. */
function isInPattern(node: ts.Node): boolean {
  const user = userOf(node);
  if (ts.isForOfStatement(user)) return user.initializer === node;
  const literal = ts.isPropertyAssignment(user) || ts.isSpreadElement(user) ? user.parent : user;
  const isLiteral = ts.isArrayLiteralExpression(literal) || ts.isObjectLiteralExpression(literal);
  return isLiteral && (!!assignmentTo(literal) || isInPattern(literal));
}

function touchesIn(code: ts.Node, body: ts.Node): Touch[] {
  if (usesSuper(body)) return ANYTHING;
  const touches = selvesIn(code).flatMap((self) => touchesBy(self, body));
  const set = new Set<string | undefined>();
  for (const touch of touches.sort((one, other) => one.position - other.position)) {
    if (touch.kind === 'write' && touch.isSure) set.add(touch.key);
    else if (touch.kind === 'read' && set.has(touch.key)) touch.isSure = true;
  }
  return touches;
}

const touchesOf = perFunction((fn) => touchesIn(fn, fn.body));

const MOST_FUNCTIONS = 400;

/** Goes through a class's own part of a construction, and heeds no condition. */
class Survey {
  readonly written = new Set<string | undefined>();
  private readonly set = new Set<string | undefined>();
  private readonly readWhileUnset = new Set<string | undefined>();
  private readonly seen = new Set<FunctionNode>();
  private readonly undeclared: Set<string>;
  private isSetAfterAnyRead = false;

  constructor(private readonly cls: ClassInfo) {
    const fields = cls.members.filter(({ kind }) => kind === 'field');
    this.undeclared = new Set(fields.map(({ key }) => key).filter(isPrivateKey));
    for (const { key, value } of fields) {
      if (value && !isFunction(unwrap(value))) this.takeAll(touchesIn(value, value), false);
      this.undeclared.delete(key);
      if (value || isPrivateKey(key)) this.take({ kind: 'write', key, position: 0, isSure: !!value }, true);
    }
    for (const { key } of fields.filter(({ node }) => ts.isParameter(node)))
      this.take({ kind: 'write', key, position: 0, isSure: true }, true);
    if (cls.constructorNode) this.takeAll(touchesOf(cls.constructorNode), true);
  }

  get hasSuspect(): boolean {
    if (this.isSetAfterAnyRead || this.seen.size > MOST_FUNCTIONS) return true;
    if (this.written.has(undefined)) return this.readWhileUnset.size > 0;
    return [...this.readWhileUnset].some((key) => this.written.has(key));
  }

  private takeAll(touches: readonly Touch[], isInConstructor: boolean): void {
    for (const touch of touches) {
      // A write to a `#private` field that is not there yet throws, as a read does.
      if (touch.key !== undefined && this.undeclared.has(touch.key)) this.readWhileUnset.add(touch.key);
      this.take(touch, isInConstructor);
    }
  }

  private take({ kind, key, isSure }: Touch, isInConstructor: boolean): void {
    if (kind === 'write') {
      this.written.add(key);
      if (this.readWhileUnset.has(undefined) && !this.set.has(key)) this.isSetAfterAnyRead = true;
      if (isSure && isInConstructor) this.set.add(key);
    }
    const member = key === undefined ? undefined : prototypeMember(this.cls, key, kind);
    if (kind === 'read' && !member && !isSure && !this.set.has(key)) this.readWhileUnset.add(key);
    if (key === undefined || (kind === 'write' && member?.kind !== 'setter')) return;
    for (const each of [member, kind === 'read' ? fieldOf(this.cls, key) : undefined]) {
      const fn = each && codeOf(each);
      if (!fn || this.seen.has(fn) || this.seen.size > MOST_FUNCTIONS) continue;
      this.seen.add(fn);
      this.takeAll(touchesOf(fn), false);
    }
  }
}

export const mayUseFieldEarly = sieve((cls: ClassInfo): boolean => {
  const { hasSuspect, written } = new Survey(cls);
  const isSetLater = (key: string): boolean =>
    written.has(key) || (written.has(undefined) && !prototypeMember(cls, key));
  return hasSuspect || (!!cls.baseExpression && mayReachSubclass(cls, isSetLater));
});

/** Whether code can lead back to a class of its file: by `this`, or by something that the file declares. */
function mayLeadBack(code: ts.Node): boolean {
  const leadsBack = (node: ts.Node): boolean => {
    if (node.kind === ts.SyntaxKind.ThisKeyword) return true;
    if (!ts.isIdentifier(node) || (node.parent as ts.NamedDeclaration).name === node) return false;
    return !!bindingOf(node).declaration && importSourceOf(node) === undefined;
  };
  if (leadsBack(code)) return true;
  for (const node of descendants(code)) if (leadsBack(node)) return true;
  return false;
}

export const mayUseStaticEarly = sieve((cls: ClassInfo): boolean =>
  definitionStepsOf(cls).some((step, index, steps) => {
    if (ts.isClassStaticBlockDeclaration(step)) return true;
    const value = ts.isPropertyDeclaration(step) ? step.initializer : (step as ts.BinaryExpression).right;
    return !!value && index < steps.length - 1 && !isFunction(unwrap(value)) && mayLeadBack(value);
  }),
);
