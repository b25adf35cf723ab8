import * as ts from '../../project/typescript.js';
import type { ClassInfo } from '../classes/class-info.js';
import { type Member, membersOfObject } from '../classes/members.js';
import { importSourceOf } from '../modules/aliases.js';
import { containerKindOf, entriesOf } from '../modules/containers.js';
import { definitionOf } from '../modules/definitions.js';
import { classMakers, copiedMembers, initialiserMembers } from '../platform/library-names.js';
import { jQueryNames } from '../platform/merge-libraries.js';
import { isCapitalised } from '../platform/name-hints.js';
import { newId } from '../syntax/ids.js';
import { accessOf, accessOn, lastNameOf, nameOf } from '../syntax/names.js';
import { assignmentTo, descendants, type FunctionNode, isDropped, isFunction, unwrap } from '../syntax/nodes.js';
import { addTo, outlineOf } from '../syntax/outline.js';
import { accessesNamed } from '../syntax/scope.js';

// Prototypes whose constructor can't be read: `View.extend({ rows: [] })`, or `Radio.prototype.presets = {}` where
// another script defines `Radio`.

function classWith(name: string, members: Member[]): ClassInfo[] {
  const node = members.find(({ fn }) => fn)?.fn;
  if (!node || !members.some(({ kind }) => kind === 'value')) return [];
  const constructorNode = members.find(({ key, fn }) => fn && initialiserMembers.has(key))?.fn;
  return [
    { id: newId(), name, node, constructorNode, members, baseExpression: undefined, resolveBase: () => undefined },
  ];
}

function literalOfClass(call: ts.CallExpression | ts.NewExpression): ts.ObjectLiteralExpression | undefined {
  const callee = accessOf(call.expression);
  const owner = lastNameOf(callee?.object ?? call.expression);
  if (!isCapitalised(owner) || jQueryNames.has(owner) || isDropped(call)) return undefined;
  const args = (call.arguments ?? []).map(unwrap);
  const literal = args.find(ts.isObjectLiteralExpression);
  // `Util.extend(target, {…})` is a merge, and a second literal holds the statics.
  const isMerge = callee?.name === 'extend' && !args.slice(0, -1).every((each) => isCapitalised(lastNameOf(each)));
  return isMerge && literal !== args[0] ? undefined : literal;
}

/** Whether the file may give instances their own: by an assignment, or by the name, as in `this.set('rows', [])`. */
function mayBeReplaced({ key, node }: Member): boolean {
  const namesIt = (inner: ts.Node): boolean =>
    (ts.isStringLiteralLike(inner) && inner.text === key) ||
    (ts.isPropertyAssignment(inner) && inner !== node && (inner.name as ts.Identifier).text === key);
  const isOther = (access: ts.Node): boolean => !!assignmentTo(access) && assignmentTo(access) !== node;
  return accessesNamed(node.getSourceFile(), key).some(isOther) || [...descendants(node.parent)].some(namesIt);
}

/** Data that is written with entries is a setting, which the library may well copy. */
function isCodeOrOwnState(member: Member): boolean {
  if (member.kind !== 'value') return true;
  const container = unwrap(member.value!);
  return (
    !!containerKindOf(container) &&
    !entriesOf(container).length &&
    !copiedMembers.has(member.key) &&
    !mayBeReplaced(member)
  );
}

function madeByLibraries(file: ts.SourceFile): ClassInfo[] {
  const { calls, calleeNames, creations } = outlineOf(file);
  const makers = [
    ...calls.filter((_, index) => classMakers.has(calleeNames[index])),
    ...creations.filter(({ expression }) => classMakers.has(lastNameOf(expression))),
  ];
  return makers.flatMap((call) => {
    const literal = literalOfClass(call);
    return literal ? classWith(nameOf(call) ?? 'class', membersOfObject(literal).filter(isCodeOrOwnState)) : [];
  });
}

function definedElsewhere(file: ts.SourceFile): ClassInfo[] {
  const members = new Map<string, Member[]>();
  for (const prototype of outlineOf(file).prototypes) {
    const access = accessOn(prototype);
    const node = access && assignmentTo(access.node);
    if (!node || access.name === undefined || importSourceOf(prototype.expression) !== undefined) continue;
    const owner = definitionOf(prototype.expression);
    if (owner && !ts.isIdentifier(owner)) continue;
    const value = unwrap(node.right);
    const holding = isFunction(value)
      ? { kind: 'method' as const, fn: value as FunctionNode }
      : { kind: 'value' as const, value };
    addTo(members, prototype.expression.getText(), { key: access.name, isStatic: false, node, ...holding });
  }
  return [...members].flatMap(([name, all]) => classWith(name, all.filter(isCodeOrOwnState)));
}

export const looseClassesIn = (file: ts.SourceFile): ClassInfo[] => [
  ...madeByLibraries(file),
  ...definedElsewhere(file),
];
