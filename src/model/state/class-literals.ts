import * as ts from '../../project/typescript.js';
import { membersOfObject } from '../classes/members.js';
import { containerKindOf, entriesOf } from '../modules/containers.js';
import { classMakers, copiedMembers } from '../platform/library-names.js';
import { jQueryNames } from '../platform/merge-libraries.js';
import { isCapitalised } from '../platform/name-hints.js';
import { accessOf, lastNameOf } from '../syntax/names.js';
import { assignmentTo, descendants, isDropped, unwrap } from '../syntax/nodes.js';
import { outlineOf } from '../syntax/outline.js';
import { accessesNamed } from '../syntax/scope.js';
import { alters } from './changes-in-place.js';
import { changesBy, maySpell } from './changes.js';
import type { ChangedPrototypeContainer } from './prototype-containers.js';

// Classes that a library makes from an object literal, as in `View.extend({ rows: [] })`. Its code need not be at hand.

function literalOfClass(call: ts.CallExpression): ts.ObjectLiteralExpression | undefined {
  const callee = accessOf(call.expression);
  const owner = lastNameOf(callee?.object ?? call.expression);
  if (!isCapitalised(owner) || jQueryNames.has(owner) || isDropped(call)) return undefined;
  const literals = call.arguments.map(unwrap).filter(ts.isObjectLiteralExpression);
  // `Util.extend(target, {…})` is a merge, and a second literal holds the statics.
  const isMerge = callee?.name === 'extend' && call.arguments.length > 1 && !isMixins(call.arguments.slice(0, -1));
  return isMerge && literals[0] !== unwrap(call.arguments[0]!) ? undefined : literals[0];
}

const isMixins = (args: readonly ts.Expression[]): boolean => args.every((each) => isCapitalised(lastNameOf(each)));

/** Whether the file may give instances their own: by an assignment, or by the name, as in `this.set('rows', [])`. */
function mayBeReplaced(key: string, literal: ts.ObjectLiteralExpression): boolean {
  const namesIt = (node: ts.Node): boolean =>
    (ts.isStringLiteralLike(node) && node.text === key) ||
    (ts.isPropertyAssignment(node) && node.parent !== literal && (node.name as ts.Identifier).text === key);
  return accessesNamed(literal.getSourceFile(), key).some(assignmentTo) || [...descendants(literal)].some(namesIt);
}

function* changedContainersOf(literal: ts.ObjectLiteralExpression): Generator<ChangedPrototypeContainer> {
  const members = membersOfObject(literal);
  for (const { key, node, value } of members) {
    const container = value && unwrap(value);
    // One that is written with entries is a setting, which the library may well copy.
    if (!containerKindOf(container) || entriesOf(container).length || copiedMembers.has(key)) continue;
    const changes = members.flatMap(({ fn }) => (fn && maySpell(fn, key) ? changesBy({ role: 'function', fn }) : []));
    const change = changes.find(
      ({ field, inPlace, write }) => field.name === key && inPlace && alters(write, field, container),
    );
    if (change && !mayBeReplaced(key, literal)) yield { key, node, write: change.write };
  }
}

export function changedContainersOfClassLiteralsIn(file: ts.SourceFile): ChangedPrototypeContainer[] {
  const { calls, calleeNames } = outlineOf(file);
  return calls
    .filter((_, index) => classMakers.has(calleeNames[index]))
    .flatMap((call) => literalOfClass(call) ?? [])
    .flatMap((literal) => [...changedContainersOf(literal)]);
}
