import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { findMember, lineageOf } from '../../src/model/classes/lineage.js';
import { codeOf } from '../../src/model/classes/members.js';
import { descendants, isAsync, isFunction, userOf } from '../../src/model/syntax/nodes.js';
import { accessesNamed } from '../../src/model/syntax/scope.js';
import * as ts from '../../src/project/typescript.js';
import { constructorStatementOf, prependTo } from '../../src/rule-kit/class-members.js';
import type { Edit, Suggestion } from '../../src/rule-kit/contract.js';
import { isTypeScript, lineBreakAt } from '../../src/rule-kit/text-edits.js';
import type { UnawaitedSetUp } from './unawaited-setups.js';
import type { UnreadyUse } from './unready-uses.js';

const NAMES = ['ready', 'setUpDone'];

function mayLeaveBefore(statement: ts.Statement, { constructorNode }: ClassInfo): boolean {
  return [...descendants(constructorNode!, isFunction)].some(
    (node) => ts.isReturnStatement(node) && node.pos < statement.pos,
  );
}

/** Keeps the promise and waits for it in each member that needs it, where all of those are async. */
export function keepAndAwait({ work, uses }: UnawaitedSetUp, cls: ClassInfo): Suggestion[] | undefined {
  const statement = constructorStatementOf(work.start, cls);
  const file = cls.node.getSourceFile();
  // A base that can't be read may well have a `ready` of its own.
  const names = lineageOf(cls).foreign ? NAMES.slice(1) : NAMES;
  const name = names.find((each) => !accessesNamed(file, each).length && !findMember(cls, each, () => true));
  const canWait = ({ member }: UnreadyUse): boolean => member.owner === cls && isAsync(codeOf(member)!);
  if (!statement || !name || mayLeaveBefore(statement, cls) || !uses.every(canWait)) return undefined;
  const waits = uses.flatMap(({ member }) => prependTo(codeOf(member)!, `await this.${name};`) ?? []);
  if (waits.length < uses.length) return undefined;
  const constructor = cls.constructorNode!;
  const first = (constructor.parent as ts.ClassLikeDeclaration).members.find(ts.isConstructorDeclaration)!;
  const declaration = `readonly ${name}: Promise<unknown>;${lineBreakAt(first)}`;
  const edits = [
    ...(isTypeScript(constructor) ? [{ ...beforeComments(first), text: declaration }] : []),
    { start: statement.getStart(), end: work.start.getStart(), text: `this.${name} = ` },
    ...waits,
  ];
  return work.start.parent === userOf(work.start)
    ? [{ description: 'Keep the promise, and wait for it', edits }]
    : undefined;
}

/** The place above a member's own comments. */
function beforeComments(member: ts.Node): Pick<Edit, 'start' | 'end'> {
  const trivia = member.getSourceFile().text.slice(member.pos, member.getStart());
  const start = member.pos + (/^.*\r?\n\s*/.exec(trivia)?.[0] ?? trivia).length;
  return { start, end: start };
}
