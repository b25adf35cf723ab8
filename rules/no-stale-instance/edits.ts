import type { StaleValue } from './stale-values.js';
import { subjectOf } from './death.js';
import { accessOf, lastNameOf } from '../../src/model/syntax/names.js';
import { contains, enclosingFunction, isAssignment, isStatic, isThis, unwrap } from '../../src/model/syntax/nodes.js';
import { bindingOf } from '../../src/model/syntax/scope.js';
import { wayTo } from '../../src/model/trace/events.js';
import { placeOf } from '../../src/model/trace/values.js';
import * as ts from '../../src/project/typescript.js';
import type { Edit, Report } from '../../src/rule-kit/contract.js';
import { emptyValueOf } from '../../src/rule-kit/emptying.js';
import { addBelow, insertBefore, lineBreakAt } from '../../src/rule-kit/text-edits.js';

/** A variable or property slot, as the releasing function can name it. */
function slotAt({ cache: { store, routine }, releaser }: StaleValue): string | undefined {
  const { object, variable, key } = store.place;
  if (variable) return variable.name;
  const target = isAssignment(store.node) && !key ? unwrap(store.node.left) : undefined;
  if (!target || !ts.isPropertyAccessExpression(target)) return undefined;
  const isOnThis = isThis(target.expression);
  if (object?.kind === 'class')
    return isOnThis && !isStatic(releaser) ? `${object.cls.name}.${target.name.text}` : target.getText();
  const isOnVariable = object?.kind === 'stored' && object.place.variable?.name === target.expression.getText();
  return isOnVariable || (isOnThis && contains(routine.fn, target)) ? target.getText() : undefined;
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

/** The statement of the release, if the code below it runs whenever that has, and does not need the slot. */
function statementOf({ release, releaser }: StaleValue, slot: string | undefined): ts.Node | undefined {
  const step = wayTo(release).findLast((node) => enclosingFunction(node) === releaser);
  const statement = ts.isBlock(releaser.body) ? ts.findAncestor(step, (outer) => ts.isBlock(outer.parent)) : undefined;
  if (!statement) return undefined;
  const isGuardedBySlot =
    ts.isIfStatement(statement) && !statement.elseStatement && statement.expression.getText() === slot;
  const isPlain = ts.isExpressionStatement(isGuardedBySlot ? statement.thenStatement : statement);
  const isUsedLater = !!slot && releaser.getSourceFile().text.slice(statement.end, releaser.end).includes(slot);
  return isPlain && !isUsedLater ? statement : undefined;
}

function emptying(stale: StaleValue): Edit | undefined {
  const { cache, releaser, by } = stale;
  const slot = slotAt(stale);
  const assignment = slot && `${slot} = ${emptyValueOf(cache.store.place)};`;
  if (by === 'itself') {
    const [first] = assignment && ts.isBlock(releaser.body) ? releaser.body.statements : [];
    return first && insertBefore(first, `if (${slot} === this) ${assignment}${lineBreakAt(first)}`);
  }
  const code = assignment ?? entryRemovalBy(stale);
  const statement = code && statementOf(stale, slot);
  return statement ? addBelow(statement, code) : undefined;
}

export function emptyAfterRelease(stale: StaleValue): Report['suggestions'] {
  const edit = emptying(stale);
  return edit && [{ description: 'Empty the slot', edits: [edit] }];
}
