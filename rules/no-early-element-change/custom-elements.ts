import { type ClassInfo } from '../../src/model/classes/class-info.js';
import { classOf } from '../../src/model/classes/classes.js';
import {
  findMember,
  inheritedList,
  lineageOf,
  prototypeMember,
  selfAndBases,
} from '../../src/model/classes/lineage.js';
import type { Member } from '../../src/model/classes/members.js';
import { isTested } from '../../src/model/construction/uses.js';
import { globalNameOf } from '../../src/model/modules/aliases.js';
import { definitionOf } from '../../src/model/modules/definitions.js';
import { importedNameOf } from '../../src/model/modules/imported-names.js';
import { autonomousElement, isLibraryElement, propertyLists } from '../../src/model/platform/elements.js';
import { keyOf } from '../../src/model/syntax/names.js';
import { assignmentTo, hasModifier, isAssignment, parametersOf, userOf } from '../../src/model/syntax/nodes.js';
import { bodyOf } from '../../src/model/syntax/outline.js';
import { bindingOf, referencesTo } from '../../src/model/syntax/scope.js';
import { throughAlias } from '../../src/model/types/likely-class.js';
import { currentSession, perSession } from '../../src/project/session.js';
import * as ts from '../../src/project/typescript.js';
import { showsItselfAnElement } from './element-signs.js';

/** How a class comes to extend `HTMLElement`. Code that can't be read, on the way there, may give it accessors of its own. */
export type ElementLineage = 'known' | 'throughUnknownCode';

const DEEPEST_MIXIN = 8;

function lineageThrough(expression: ts.Expression, depth: number): ElementLineage | undefined {
  const node = throughAlias(expression);
  if (ts.isCallExpression(node)) {
    const [base] = node.arguments;
    if (!base || depth > DEEPEST_MIXIN) return undefined;
    const given = classOf(base);
    const isElement = lineageThrough(base, depth + 1) ?? (given && elementLineageOf(given));
    return isElement && 'throughUnknownCode';
  }
  // Code that also loads on a server falls back on a dummy, as in `globalThis.HTMLElement ?? class {}`.
  const choices = ts.isConditionalExpression(node)
    ? [node.whenTrue, node.whenFalse]
    : ts.isBinaryExpression(node)
      ? [node.left]
      : [];
  if (choices.length)
    return depth > DEEPEST_MIXIN ? undefined : choices.map((choice) => lineageThrough(choice, depth + 1)).find(Boolean);
  const imported = importedNameOf(node);
  const isElement = imported
    ? isLibraryElement(imported.source, imported.name)
    : globalNameOf(node) === autonomousElement;
  return isElement ? 'known' : undefined;
}

const libraryBasesOf = inheritedList(({ baseExpression }) => {
  const imported = baseExpression && importedNameOf(baseExpression);
  return imported && isLibraryElement(imported.source, imported.name) ? [imported] : [];
}, 1);

const signsIn = inheritedList((cls) => (showsItselfAnElement(cls) ? [cls] : []), 1);

export const elementLineageOf: (cls: ClassInfo) => ElementLineage | undefined = perSession((cls: ClassInfo) => {
  const { root, foreign } = lineageOf(cls);
  if (foreign?.foreign === 'global') return foreign.name === autonomousElement ? 'known' : undefined;
  if (libraryBasesOf(cls).length) return 'known';
  if (!foreign) return undefined;
  // The base of a readable mixin is its parameter, and the call that applies it tells more.
  if (isOnlyApplied(root)) return 'known';
  const isShown = (): boolean => foreign.foreign === 'unknown' && signsIn(cls).length > 0;
  return lineageThrough(root.application ?? root.baseExpression!, 0) ?? (isShown() ? 'throughUnknownCode' : undefined);
}, undefined);

/** Whether a mixin that can be read is applied straight to an element's class. */
function isOnlyApplied({ application }: ClassInfo): boolean {
  const base = application?.arguments[0];
  return !!base && lineageThrough(base, 0) === 'known';
}

/** Whether a library or the class itself puts something of its own in place of one of the element's properties. */
export function redefines(cls: ClassInfo, key: string): boolean {
  if (elementLineageOf(cls) !== 'known' || prototypeMember(cls, key)) return true;
  const isOwnField = ({ kind, node }: Member): boolean => {
    if (kind !== 'field' || isAssignment(node)) return false;
    const isAccessor = hasModifier(node, ts.SyntaxKind.Decorator) || hasModifier(node, ts.SyntaxKind.AccessorKeyword);
    const isDeclaredOnly = hasModifier(node, ts.SyntaxKind.DeclareKeyword);
    return isAccessor || (!isDeclaredOnly && currentSession().definesFields(node.getSourceFile()));
  };
  return !!findMember(cls, key, isOwnField) || [...selfAndBases(cls)].some((level) => listsProperty(level, key));
}

/** `static properties = { key: … }`, or a list of that name whose keys can't all be seen. */
function listsProperty({ members }: ClassInfo, key: string): boolean {
  return members.some(({ isStatic, key: name, value, fn }) => {
    if (!isStatic || !propertyLists.has(name)) return false;
    const written = value ?? (fn && bodyOf(fn).results[0]);
    const list = written && definitionOf(written);
    if (!list || !ts.isObjectLiteralExpression(list)) return true;
    return list.properties.some((entry) => !entry.name || keyOf(entry.name) === key);
  });
}

function isNeeded(parameter: ts.ParameterDeclaration): boolean {
  if (parameter.initializer || parameter.questionToken || parameter.dotDotDotToken) return false;
  if (parameter.type || !ts.isIdentifier(parameter.name)) return true;
  const isSuperArgument = (use: ts.Node): boolean =>
    (userOf(use) as ts.CallExpression).expression?.kind === ts.SyntaxKind.SuperKeyword;
  const uses = referencesTo(bindingOf(parameter.name)).filter((use) => !isSuperArgument(use));
  return uses.length > 0 && !uses.some((use) => isTested(use) || assignmentTo(use));
}

/** Whether a class can only be built with arguments, and so by `new`, after which the DOM checks nothing. */
export function needsArguments(cls: ClassInfo): boolean {
  for (const { constructorNode } of selfAndBases(cls)) {
    if (constructorNode) return parametersOf(constructorNode).some(isNeeded);
  }
  return false;
}
