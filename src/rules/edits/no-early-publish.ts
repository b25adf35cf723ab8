import type { Publication } from '../../model/lazy/publications.js';
import { mentionsOf } from '../../model/slots/mentions.js';
import { contains } from '../../model/syntax/nodes.js';
import { type Event, wayTo } from '../../model/trace/events.js';
import { namedPlaceOf } from '../../model/trace/place-declarations.js';
import * as ts from '../../project/typescript.js';
import type { Report } from '../contract.js';
import { moveAfter } from './text-edits.js';

export function moveBelow(store: ts.Node, last: Event, { store: { place } }: Publication): Report['suggestions'] {
  const statement = store.parent;
  const block = statement.parent;
  if (!ts.isExpressionStatement(statement) || !ts.isBlock(block)) return undefined;
  const check = block.statements.find((each) => wayTo(last).some((step) => contains(each, step)));
  const named = namedPlaceOf(place);
  if (!check || !named || ts.isReturnStatement(check)) return undefined;
  const isUsedBetween = mentionsOf(named).some(({ pos }) => pos >= statement.end && pos < check.end);
  const edits = moveAfter(statement, check);
  return isUsedBetween ? undefined : [{ description: 'Store the instance after the checks', edits }];
}
