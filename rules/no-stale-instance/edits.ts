import type { StaleValue } from './stale-values.js';
import { subjectOf } from './death.js';
import type { GetOrCreate } from '../../src/model/caches/cache.js';
import { callsOf, classAround } from '../../src/model/classes/routines.js';
import { isDereferenced } from '../../src/model/construction/uses.js';
import { nameDoes } from '../../src/model/platform/calls.js';
import { mentionsOf } from '../../src/model/slots/mentions.js';
import { accessOf, lastNameOf } from '../../src/model/syntax/names.js';
import {
  contains,
  descendants,
  enclosingFunction,
  isAssignment,
  isStatic,
  isThis,
  thisScopeOf,
  unwrap,
} from '../../src/model/syntax/nodes.js';
import { bindingNamed, bindingOf } from '../../src/model/syntax/scope.js';
import { wayTo } from '../../src/model/trace/events.js';
import { namedPlaceOf } from '../../src/model/trace/place-declarations.js';
import { placeOf } from '../../src/model/trace/values.js';
import { perSession } from '../../src/project/session.js';
import * as ts from '../../src/project/typescript.js';
import type { Edit, Report } from '../../src/rule-kit/contract.js';
import { prependTo } from '../../src/rule-kit/class-members.js';
import { copesWithEmpty, emptyValueOf } from '../../src/rule-kit/emptying.js';
import { nodesReachedFrom } from '../../src/rule-kit/reach.js';
import { addBelow } from '../../src/rule-kit/text-edits.js';

/** A variable or property slot, as the releasing function can name it. */
function slotAt({ cache: { store, routine }, releaser }: StaleValue): string | undefined {
  const { object, variable, key } = store.place;
  if (variable) return bindingNamed(variable.name, releaser.body) === variable ? variable.name : undefined;
  const target = isAssignment(store.node) && !key ? unwrap(store.node.left) : undefined;
  if (!target || !ts.isPropertyAccessExpression(target)) return undefined;
  const isOnThis = isThis(target.expression);
  if (object?.kind === 'class')
    return isOnThis && !isStatic(releaser) ? `${object.cls.name}.${target.name.text}` : target.getText();
  const isOnVariable = object?.kind === 'stored' && object.place.variable?.name === target.expression.getText();
  // In a `function` that is a callback, `this` is another object.
  const sharesThis =
    thisScopeOf(releaser.body)?.parent === thisScopeOf(target)?.parent || !!classAround(thisScopeOf(releaser.body));
  return isOnVariable || (isOnThis && sharesThis && contains(routine.fn, target)) ? target.getText() : undefined;
}

/** Takes out the entry that the releasing function looked up by one of its parameters. */
function entryRemovalBy({ release, releaser }: StaleValue): string | undefined {
  const lookUp = release.kind === 'call' ? placeOf(subjectOf(release)!)?.node : undefined;
  if (!lookUp || enclosingFunction(lookUp) !== releaser) return undefined;
  const isParameter = (key: ts.Expression | undefined): boolean =>
    !!key && ts.isIdentifier(key) && bindingOf(key).declaration?.parent === releaser;
  if (ts.isElementAccessExpression(lookUp))
    return isParameter(lookUp.argumentExpression) ? `delete ${lookUp.getText()};` : undefined;
  if (!ts.isCallExpression(lookUp) || lastNameOf(lookUp.expression) !== 'get' || !isParameter(lookUp.arguments[0]))
    return undefined;
  return `${accessOf(lookUp.expression)!.object.getText()}.delete(${lookUp.arguments[0]!.getText()});`;
}

/** Whether the release is all that a statement does, whenever there is something to release. */
function isPlainRelease(statement: ts.Node, release: ts.Node, slot: string | undefined): boolean {
  const isWhole = (node: ts.Expression): boolean => {
    const inner = unwrap(node);
    if (inner === release) return true;
    if (ts.isAwaitExpression(inner) || ts.isVoidExpression(inner)) return isWhole(inner.expression);
    if (ts.isBinaryExpression(inner))
      return (
        inner.operatorToken.kind === ts.SyntaxKind.AmpersandAmpersandToken &&
        inner.left.getText() === slot &&
        isWhole(inner.right)
      );
    const link = ts.isCallExpression(inner) ? accessOf(inner.expression) : undefined;
    return !!link && nameDoes(link.name, 'continues') && isWhole(link.object);
  };
  if (ts.isIfStatement(statement))
    return (
      !statement.elseStatement &&
      statement.expression.getText() === slot &&
      isPlainRelease(statement.thenStatement, release, slot)
    );
  return ts.isExpressionStatement(statement) && isWhole(statement.expression);
}

/** The statement of the release. A helper that is called there must release on every path. */
function statementOf({ release, releaser }: StaleValue, slot: string | undefined): ts.Node | undefined {
  const step = wayTo(release).findLast((node) => enclosingFunction(node) === releaser);
  if (!step || !ts.isBlock(releaser.body) || (step !== release.node && release.guards.length)) return undefined;
  const statement = ts.findAncestor(step, (outer) => ts.isBlock(outer.parent))!;
  return isPlainRelease(statement, step, slot) ? statement : undefined;
}

const mentionSetOf = perSession(({ store }: GetOrCreate): Set<ts.Node> => {
  const named = namedPlaceOf(store.place);
  return new Set(named ? mentionsOf(named) : []);
}, new Set());

/** Whether the code that runs after a position, in the releasing function or its callers, still asks for the value. */
function isNeededAfter(position: number, { cache, releaser }: StaleValue): boolean {
  const mentions = mentionSetOf(cache);
  const rest = [...descendants(releaser.body, ({ pos }) => pos >= position)].filter(({ pos }) => pos >= position);
  const isReadAfter = (call: ts.Node): boolean => {
    const caller = enclosingFunction(call);
    return (
      !!caller &&
      [...descendants(caller)].some((node) => node.pos >= call.end && mentions.has(node) && isDereferenced(node))
    );
  };
  return (nodesReachedFrom(rest)?.some((node) => mentions.has(node)) ?? true) || callsOf(releaser).some(isReadAfter);
}

function emptying(stale: StaleValue): Edit | undefined {
  const { cache, releaser, by } = stale;
  if (!copesWithEmpty(cache)) return undefined;
  const slot = slotAt(stale);
  const assignment = slot && `${slot} = ${emptyValueOf(cache.store.place)};`;
  if (by === 'itself') {
    const fits = assignment && !isNeededAfter(releaser.body.pos, stale);
    return fits ? prependTo(releaser, `if (${slot} === this) ${assignment}`) : undefined;
  }
  const code = assignment ?? entryRemovalBy(stale);
  const statement = code && statementOf(stale, slot);
  return statement && !isNeededAfter(statement.end, stale) ? addBelow(statement, code) : undefined;
}

/** Right where the release is certain, nothing goes on to use the old value, and other readers cope with none. */
export function emptyAfterRelease(stale: StaleValue): Report['suggestions'] {
  const edit = emptying(stale);
  return edit && [{ description: 'Empty the slot', edits: [edit] }];
}
