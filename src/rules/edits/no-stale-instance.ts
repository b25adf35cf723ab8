import type { StaleValue } from '../../model/release/stale-values.js';
import { accessOf } from '../../model/syntax/names.js';
import { contains, enclosingFunction, isAssignment, isStatic, isThis, unwrap } from '../../model/syntax/nodes.js';
import { wayTo } from '../../model/trace/events.js';
import { namedPlaceOf } from '../../model/trace/place-declarations.js';
import * as ts from '../../project/typescript.js';
import type { Edit, Report } from '../contract.js';
import { emptyValueOf } from './emptying.js';
import { addBelow, insertBefore, lineBreakAt } from './text-edits.js';

/** The slot as the releasing function can name it. */
function slotAt({ cache: { store, routine }, releaser }: StaleValue): string | undefined {
  const target = isAssignment(store.node) ? unwrap(store.node.left) : undefined;
  if (!target || namedPlaceOf(store.place) !== store.place) return undefined;
  const { object, variable } = store.place;
  if (variable) return variable.name;
  const access = accessOf(target);
  if (!access || !ts.isPropertyAccessExpression(target)) return undefined;
  if (object?.kind === 'class') {
    return isThis(access.object) && !isStatic(releaser) ? `${object.cls.name}.${target.name.text}` : target.getText();
  }
  const isPlain = object?.kind === 'stored' && object.place.variable?.name === access.object.getText();
  return isPlain || (isThis(access.object) && contains(routine.fn, target)) ? target.getText() : undefined;
}

function emptying(stale: StaleValue, slot: string): Edit | undefined {
  const { cache, releaser, release, isOwnEnd } = stale;
  const assignment = `${slot} = ${emptyValueOf(cache.store.place)};`;
  if (isOwnEnd) {
    const [first] = ts.isBlock(releaser.body) ? releaser.body.statements : [];
    return first && insertBefore(first, `if (${slot} === this) ${assignment}${lineBreakAt(first)}`);
  }
  const step = wayTo(release).findLast((node) => enclosingFunction(node) === releaser);
  if (!step || !ts.isBlock(releaser.body)) return undefined;
  const statement = ts.findAncestor(step, (outer): outer is ts.Statement => ts.isBlock(outer.parent))!;
  const isLast = (statement.parent as ts.Block).statements.at(-1) === statement;
  const isPlain =
    ts.isExpressionStatement(statement) ||
    (ts.isIfStatement(statement) &&
      !statement.elseStatement &&
      ts.isExpressionStatement(statement.thenStatement) &&
      statement.expression.getText() === slot);
  const isUsedLater = !isLast && releaser.getSourceFile().text.slice(statement.end, releaser.end).includes(slot);
  return isPlain && !isUsedLater ? addBelow(statement, assignment) : undefined;
}

export function emptyAfterRelease(stale: StaleValue): Report['suggestions'] {
  const slot = slotAt(stale);
  const edit = slot && emptying(stale, slot);
  return edit ? [{ description: `Empty \`${slot}\``, edits: [edit] }] : undefined;
}
