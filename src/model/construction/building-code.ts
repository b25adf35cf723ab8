import { perSession } from '../../project/session.js';
import * as ts from '../../project/typescript.js';
import type { ClassInfo } from '../classes/class-info.js';
import { fieldOf, inheritedList, type OwnedMember, prototypeMember, selfAndBases } from '../classes/lineage.js';
import { type ClassNode, codeOf, fieldsOf } from '../classes/members.js';
import { definitionOf } from '../modules/definitions.js';
import { globalDoes, nameDoes } from '../platform/calls.js';
import type { NameSet } from '../platform/name-set.js';
import { accessOf, accessOn, lastNameOf } from '../syntax/names.js';
import {
  descendants,
  type FunctionNode,
  isArgument,
  isAssignment,
  isFunction,
  isThis,
  unwrap,
  userOf,
} from '../syntax/nodes.js';
import { type Body, bodyOf } from '../syntax/outline.js';
import { perNode } from '../syntax/per-file.js';
import { throughAlias } from '../types/likely-class.js';

// The code that a construction may run, found by names alone. Sieves ask this, so it errs towards more.

/** A function, or a field's initialiser. */
export type Code = FunctionNode | ts.Expression;

const MOST_PIECES = 200;

/** The initialisers that run code: not `0`, nor a function. */
const initialisersOf = perNode((node: ClassNode) =>
  fieldsOf(node)
    .flatMap(({ value }) => (value ? [unwrap(value)] : []))
    .filter((value) => !isFunction(value) && (!ts.isToken(value) || isThis(value))),
);

/** A class's own constructor and initialisers. */
export function ownBuildingCodeOf({ constructorNode, node }: ClassInfo): Code[] {
  return [...(constructorNode ? [constructorNode] : []), ...initialisersOf(node)];
}

const buildingCodeOf = inheritedList(ownBuildingCodeOf, MOST_PIECES);

/** The parts of an outline's `Body` that an initialiser has too. */
type Contents = Pick<Body, 'calls' | 'creations' | 'functions' | 'assignments' | 'selves'>;

const NOTHING: Contents = { calls: [], creations: [], functions: [], assignments: [], selves: [] };

const contentsOfInitialiser = perSession((value: ts.Expression): Contents => {
  const nodes = [value, ...descendants(value, isFunction)];
  return {
    calls: nodes.filter(ts.isCallExpression),
    creations: nodes.filter(ts.isNewExpression),
    functions: nodes.filter(isFunction),
    assignments: nodes.filter(isAssignment),
    selves: nodes.filter(({ kind }) => kind === ts.SyntaxKind.ThisKeyword),
  };
}, NOTHING);

export function contentsOf(code: Code): Contents {
  if (isFunction(code)) return bodyOf(code);
  return ts.isToken(code) && !isThis(code) ? NOTHING : contentsOfInitialiser(code);
}

/** Whether a function that is written inside other code may run before that code ends. */
function mayRunAtOnce(fn: FunctionNode): boolean {
  const call = isArgument(fn) ? (userOf(fn) as ts.CallExpression) : undefined;
  const name = call && lastNameOf(call.expression);
  return !call || !(nameDoes(name, 'listens') || globalDoes(name, 'delays') || globalDoes(name, 'repeats'));
}

function* membersUsedBy(code: Code, cls: ClassInfo): Generator<OwnedMember | undefined> {
  const { calls, selves } = contentsOf(code);
  for (const self of selves) {
    const key = accessOn(self)?.name;
    const member = key === undefined ? undefined : prototypeMember(cls, key);
    if (member && member.kind !== 'method') yield* [member, prototypeMember(cls, key!, 'write')];
  }
  for (const call of calls) {
    const callee = accessOf(call.expression);
    const { object, name } = (nameDoes(callee?.name, 'choosesThis') ? accessOf(callee!.object) : callee) ?? {};
    if (name === undefined) continue;
    const isOnBase = object!.kind === ts.SyntaxKind.SuperKeyword || lastNameOf(object!) === 'prototype';
    if (isOnBase) for (const level of selfAndBases(cls)) yield prototypeMember(level, name);
    else if (isThis(object!) || ts.isIdentifier(object!)) yield prototypeMember(cls, name) ?? fieldOf(cls, name);
  }
}

/** The functions that code hands the whole of `this`. */
function helpersOf(code: Code): FunctionNode[] {
  return contentsOf(code).calls.flatMap(({ expression, arguments: args }) => {
    if (!args.some((argument) => isThis(throughAlias(argument)))) return [];
    const callee = accessOf(expression);
    const helper = definitionOf(nameDoes(callee?.name, 'choosesThis') ? callee!.object : expression);
    return helper && isFunction(helper) ? [helper] : [];
  });
}

/** Nothing where there is too much to list. */
const codeReachedBy = perSession((cls: ClassInfo): Code[] | undefined => {
  const reached = new Set(buildingCodeOf(cls));
  for (const code of reached) {
    if (reached.size > MOST_PIECES) return undefined;
    for (const fn of contentsOf(code).functions) if (mayRunAtOnce(fn)) reached.add(fn);
    for (const fn of helpersOf(code)) reached.add(fn);
    for (const member of membersUsedBy(code, cls)) {
      const fn = member && codeOf(member);
      if (fn) reached.add(fn);
    }
  }
  return [...reached];
}, undefined);

/** Whether the construction of a class may run code that `fits`. */
export function mayRunOnBuilding(cls: ClassInfo, fits: (code: Code) => boolean): boolean {
  return codeReachedBy(cls)?.some(fits) ?? true;
}

/** Whether a constructor of a class or its bases passes `this` to a function with one of some names. */
export function constructionHandsThisTo(cls: ClassInfo, names: NameSet): boolean {
  const handsOver = ({ expression, arguments: args }: ts.CallExpression): boolean =>
    names.has(lastNameOf(expression)) && args.some(isThis);
  return buildingCodeOf(cls).some((code) => contentsOf(code).calls.some(handsOver));
}
