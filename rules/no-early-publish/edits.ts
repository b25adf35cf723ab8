import type { StoredInstance } from './stored-instances.js';
import { mentionsOf } from '../../src/model/slots/mentions.js';
import { contains } from '../../src/model/syntax/nodes.js';
import { type Event, wayTo } from '../../src/model/trace/events.js';
import { namedPlaceOf } from '../../src/model/trace/place-declarations.js';
import * as ts from '../../src/project/typescript.js';
import type { Report } from '../../src/rule-kit/contract.js';
import { moveAfter } from '../../src/rule-kit/text-edits.js';

export function moveBelow(store: ts.Node, last: Event, { store: { place } }: StoredInstance): Report['suggestions'] {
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
