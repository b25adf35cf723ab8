import * as ts from '../../project/typescript.js';
import { namesThat } from '../platform/calls.js';
import { mayBeStaticCall, standsForClass } from './class-calls.js';
import { lastNameOf } from './names.js';
import {
  type Assignment,
  countingLoopOf,
  functionKinds,
  type FunctionNode,
  isAccess,
  isAssignment,
  isFunction,
  isStatic,
  unwrap,
} from './nodes.js';
import { perFile } from './per-file.js';

const Kind = ts.SyntaxKind;

/** What a function, or the top level of a file, holds itself: its nested functions have their own. */
export interface Body {
  file: ts.SourceFile;
  /** The functions directly in it. */
  functions: FunctionNode[];
  assignments: Assignment[];
  calls: ts.CallExpression[];
  /** The last name of each call's callee. A sieve reads these far faster than the nodes. */
  calleeNames: (string | undefined)[];
  creations: ts.NewExpression[];
  /** The values that it returns. */
  results: ts.Expression[];
  /** `var` declarations, which belong to the whole body. */
  hoisted: ts.VariableDeclaration[];
  /** Each `this`, those in its arrow functions included. */
  selves: ts.Node[];
  /** What it tests, or searches through. */
  conditions: ts.Expression[];
  awaits: boolean;
  /** What `perFunction` has worked out. */
  facts: unknown[] | undefined;
}

const BODY = Symbol();
type Outlined = (FunctionNode | ts.SourceFile) & { [BODY]?: Body };

/** The places in a file where the model's questions start, found in one pass. */
export interface Outline {
  classes: ts.ClassLikeDeclaration[];
  functions: FunctionNode[];
  calls: ts.CallExpression[];
  calleeNames: (string | undefined)[];
  creations: ts.NewExpression[];
  /** The calls that may be of a static method. */
  staticCalls: ts.CallExpression[];
  /** The calls that may give a class. */
  classLikeCalls: ts.CallExpression[];
  /** Each `X.prototype`. */
  prototypes: ts.PropertyAccessExpression[];
  /** Each `x.__proto__` and `__proto__: …`. */
  protoLinks: (ts.PropertyAccessExpression | ts.PropertyAssignment)[];
  /** The targets of `x = …`, `x++` and the like, by name, until `writesTo` sorts them by variable. */
  variableWrites: Map<string, ts.Identifier[]>;
  /** `x.y = …` and `a.x.y = …`, by the name `x`. */
  memberWrites: Map<string, Assignment[]>;
  /** The variables that are given `Object`, `Reflect` or a member of theirs, whole or in a pattern. */
  reflectionAliases: ts.VariableDeclaration[];
  /** Each `this = …`. */
  writesToThis: Assignment[];
}

export function addTo<K, V>(groups: Map<K, V[]>, key: K, value: V): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}

/** Deeper code is linked to its parents and left at that: each question about it would climb all the way up. */
export const DEEPEST_LEVEL = 400;

class Outliner {
  readonly outline: Outline = {
    classes: [],
    functions: [],
    calls: [],
    calleeNames: [],
    creations: [],
    staticCalls: [],
    classLikeCalls: [],
    prototypes: [],
    protoLinks: [],
    variableWrites: new Map(),
    memberWrites: new Map(),
    reflectionAliases: [],
    writesToThis: [],
  };
  body: Body;
  thisBody: Body;
  /** Whether `this` is a class at the present node. */
  inStatic = false;
  private parent: ts.Node;
  private depth = 0;
  private readonly tooDeep: ts.Node[] = [];

  constructor(private readonly file: ts.SourceFile) {
    this.parent = file;
    this.body = this.thisBody = this.open(file);
    ts.forEachChild(file, this.visit);
    for (const node of this.tooDeep) this.link(node);
  }

  open(node: Outlined): Body {
    return (node[BODY] = {
      file: this.file,
      functions: [],
      assignments: [],
      calls: [],
      calleeNames: [],
      creations: [],
      results: [],
      hoisted: [],
      selves: [],
      conditions: [],
      awaits: false,
      facts: undefined,
    });
  }

  noteTarget(target: ts.Node): void {
    const node = unwrap(target as ts.Expression);
    if (ts.isIdentifier(node)) addTo(this.outline.variableWrites, node.text, node);
    else if (ts.isArrayLiteralExpression(node)) node.elements.forEach((part) => this.noteTarget(part));
    else if (ts.isObjectLiteralExpression(node)) node.properties.forEach((part) => this.noteTarget(part));
    else if (ts.isPropertyAssignment(target)) this.noteTarget(target.initializer);
    else if (ts.isShorthandPropertyAssignment(target)) this.noteTarget(target.name);
    else if (ts.isSpreadElement(target) || ts.isSpreadAssignment(target)) this.noteTarget(target.expression);
  }

  private link(parent: ts.Node): void {
    if (isFunction(parent)) this.open(parent);
    forEachChild(parent, (node) => {
      (node as { parent: ts.Node }).parent = parent;
      this.tooDeep.push(node);
    });
  }

  private readonly visit = (node: ts.Node): void => {
    const { parent, body, thisBody, inStatic } = this;
    const { kind } = node;
    // Names are the commonest nodes, and a store that meets no other kind of node is the faster.
    if (kind === Identifier) return void ((node as { parent: ts.Node }).parent = parent);
    (node as { parent: ts.Node }).parent = parent;
    if (this.depth > DEEPEST_LEVEL) return void this.tooDeep.push(node);
    notes[kind]?.(node, this);
    if (kind <= LastToken) return;
    this.parent = node;
    this.depth++;
    forEachChild(node, this.visit);
    this.depth--;
    this.parent = parent;
    this.body = body;
    this.thisBody = thisBody;
    this.inStatic = inStatic;
  };
}

const { forEachChild } = ts;
const { Identifier, LastToken } = Kind;
const notes = new Array<((node: ts.Node, outliner: Outliner) => void) | undefined>(Kind.Count).fill(undefined);

function note<N extends ts.Node>(kinds: N['kind'][], take: (node: N, outliner: Outliner) => unknown): void {
  for (const kind of kinds) notes[kind] = take as (node: ts.Node, outliner: Outliner) => void;
}

const inserting = namesThat('insertsIfMissing');

const PROTO = ts.escapeLeadingUnderscores('__proto__');

const logicalOperators = new Set([
  Kind.AmpersandAmpersandToken,
  Kind.BarBarToken,
  Kind.QuestionQuestionToken,
  Kind.BarBarEqualsToken,
  Kind.QuestionQuestionEqualsToken,
]);

note<ts.FunctionLikeDeclaration>(functionKinds, (node, outliner) => {
  if (!isFunction(node)) return;
  outliner.outline.functions.push(node);
  outliner.body.functions.push(node);
  outliner.body = outliner.open(node);
  if (!ts.isArrowFunction(node)) {
    outliner.thisBody = outliner.body;
    outliner.inStatic = isStatic(node);
  } else if (!ts.isBlock(node.body)) outliner.body.results.push(node.body);
});
note(
  [Kind.PropertyDeclaration, Kind.ClassStaticBlockDeclaration],
  (node, outliner) => (outliner.inStatic = isStatic(node)),
);
note<ts.ClassLikeDeclaration>([Kind.ClassDeclaration, Kind.ClassExpression], (node, outliner) => {
  outliner.outline.classes.push(node);
  // The `this` of a field initialiser is not that of the function around the class.
  outliner.thisBody = { ...outliner.thisBody, selves: [] };
});
note<ts.BinaryExpression>([Kind.BinaryExpression], (node, outliner) => {
  if (logicalOperators.has(node.operatorToken.kind)) outliner.body.conditions.push(node.left);
  if (!isAssignment(node)) return;
  outliner.body.assignments.push(node);
  const target = unwrap(node.left);
  if (target.kind === Kind.ThisKeyword) outliner.outline.writesToThis.push(node);
  if (!isAccess(target)) return outliner.noteTarget(target);
  const object = unwrap(target.expression);
  const owner = ts.isIdentifier(object) ? object : ts.isPropertyAccessExpression(object) ? object.name : undefined;
  if (owner) addTo(outliner.outline.memberWrites, owner.text, node);
});
note<ts.PrefixUnaryExpression | ts.PostfixUnaryExpression>(
  [Kind.PrefixUnaryExpression, Kind.PostfixUnaryExpression],
  (node, outliner) => {
    if (node.operator === Kind.PlusPlusToken || node.operator === Kind.MinusMinusToken)
      outliner.noteTarget(node.operand);
  },
);
note<ts.ForInOrOfStatement>([Kind.ForInStatement, Kind.ForOfStatement], (node, outliner) => {
  outliner.noteTarget(node.initializer);
  outliner.body.conditions.push(node.expression);
});
note<ts.ForStatement>([Kind.ForStatement], (node, { body }) => {
  const loop = countingLoopOf(node);
  if (loop) body.conditions.push(loop.limit);
});
note<ts.VariableDeclarationList>([Kind.VariableDeclarationList], (node, { body }) => {
  if (!(node.flags & ts.NodeFlags.BlockScoped)) node.declarations.forEach((each) => body.hoisted.push(each));
});
note<ts.VariableDeclaration>([Kind.VariableDeclaration], (node, { outline }) => {
  const value = node.initializer;
  const owner = value && ts.isPropertyAccessExpression(value) ? value.expression : value;
  const name = owner && ts.isIdentifier(owner) && owner.escapedText;
  if (name === 'Object' || name === 'Reflect') outline.reflectionAliases.push(node);
});
note<ts.PropertyAccessExpression>([Kind.PropertyAccessExpression], (node, { outline }) => {
  const name = node.name.escapedText;
  if (name === 'prototype') outline.prototypes.push(node);
  else if (name === PROTO) outline.protoLinks.push(node);
});
note<ts.PropertyAssignment>([Kind.PropertyAssignment], (node, { outline }) => {
  if ((node.name as ts.Identifier).escapedText === PROTO) outline.protoLinks.push(node);
});
note<ts.ReturnStatement>([Kind.ReturnStatement], (node, { body }) => {
  if (node.expression) body.results.push(node.expression);
});
note<ts.CallExpression>([Kind.CallExpression], (node, { body, outline, inStatic }) => {
  const name = lastNameOf(node.expression);
  body.calls.push(node);
  body.calleeNames.push(name);
  outline.calls.push(node);
  outline.calleeNames.push(name);
  // These test their collection themselves.
  if (name === 'findIndex' || inserting.has(name)) body.conditions.push(node);
  if (mayBeStaticCall(node, inStatic)) outline.staticCalls.push(node);
  if (standsForClass(node)) outline.classLikeCalls.push(node);
});
note<ts.NewExpression>([Kind.NewExpression], (node, { body, outline }) => {
  body.creations.push(node);
  outline.creations.push(node);
});
note([Kind.ThisKeyword], (node, { thisBody }) => thisBody.selves.push(node));
note<ts.IfStatement | ts.SwitchStatement>([Kind.IfStatement, Kind.SwitchStatement], (node, { body }) =>
  body.conditions.push(node.expression),
);
note<ts.ConditionalExpression>([Kind.ConditionalExpression], (node, { body }) => body.conditions.push(node.condition));
note([Kind.AwaitExpression], (_, { body }) => (body.awaits = true));

/** Also links each node to its parent, so every file enters the model here. */
export const outlineOf = perFile((file): Outline => new Outliner(file).outline);

export function bodyOf(node: Outlined): Body {
  if (!node[BODY]) outlineOf(node.getSourceFile());
  return node[BODY]!;
}

let factCount = 0;

/** As `perFile`, for a fact about one function. */
export function perFunction<T>(workOut: (fn: FunctionNode) => T): (fn: FunctionNode) => T {
  const index = factCount++;
  return (fn) => ((bodyOf(fn).facts ??= new Array(factCount))[index] ??= workOut(fn)) as T;
}

export function functionsIn(file: ts.SourceFile): FunctionNode[] {
  return outlineOf(file).functions;
}

export function callsIn(file: ts.SourceFile): ts.CallExpression[] {
  return outlineOf(file).calls;
}

/** The calls that may be of these functions of `Object` or `Reflect`, by their own names or by an alias. */
export function reflectionCalls(file: ts.SourceFile, ...names: string[]): ts.CallExpression[] {
  const aliases = outlineOf(file).reflectionAliases.flatMap(({ name, initializer }) => {
    if (ts.isIdentifier(name)) return names.includes(lastNameOf(initializer!)!) ? [name.text] : [];
    const elements = ts.isObjectBindingPattern(name) ? name.elements : [];
    return elements.flatMap((each) =>
      names.includes(each.propertyName?.getText() ?? '') ? [each.name.getText()] : [],
    );
  });
  return callsNamed(file, ...names, ...aliases);
}

export function callsNamed(file: ts.SourceFile, ...names: string[]): ts.CallExpression[] {
  const { calls, calleeNames } = outlineOf(file);
  return names.some((name) => calleeNames.includes(name))
    ? calls.filter((_, index) => names.includes(calleeNames[index]!))
    : [];
}
