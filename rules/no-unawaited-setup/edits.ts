import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { findMember, inherits, lineageOf } from '../../src/model/classes/lineage.js';
import { codeOf } from '../../src/model/classes/members.js';
import { nameDoes } from '../../src/model/platform/calls.js';
import { accessOn, lastNameOf } from '../../src/model/syntax/names.js';
import { descendants, enclosingFunction, isAsync, isCallee, isFunction, userOf } from '../../src/model/syntax/nodes.js';
import { accessesNamed } from '../../src/model/syntax/scope.js';
import { classOfObject } from '../../src/model/types/likely-class.js';
import * as ts from '../../src/project/typescript.js';
import { constructorStatementOf, prependTo } from '../../src/rule-kit/class-members.js';
import type { Suggestion } from '../../src/rule-kit/contract.js';
import { codeBehind, nodesReachedFrom } from '../../src/rule-kit/reach.js';
import { addAbove, isTypeScript } from '../../src/rule-kit/text-edits.js';
import type { UnawaitedSetUp } from './unawaited-setups.js';
import type { UnreadyUse } from './unready-uses.js';

const NAMES = ['ready', 'setUpDone'];

function mayLeaveBefore(statement: ts.Statement, { constructorNode }: ClassInfo): boolean {
  return [...descendants(constructorNode!, isFunction)].some(
    (node) => ts.isReturnStatement(node) && node.pos < statement.pos,
  );
}

/** `for await (const message of socket)` or `while (true)`, which may go on for as long as the program does. */
const mayNeverEnd = (node: ts.Node): boolean =>
  ts.isWhileStatement(node) ||
  ts.isDoStatement(node) ||
  (ts.isForStatement(node) && !node.condition) ||
  (ts.isForOfStatement(node) && !!node.awaitModifier);

/**
 * Whether a member that waited for the work might wait for ever: the work has no end, or may itself call that member.
 * It may if it names it, hands `this` to other code as in `migrate(this)`, or calls a method that is left to subclasses.
 */
function mayHang({ work, uses }: UnawaitedSetUp, cls: ClassInfo): boolean {
  const waiting = new Set<ts.Node | undefined>(uses.map(({ member }) => codeOf(member)));
  const isUnsafeThis = (node: ts.Node): boolean => {
    if (node.kind !== ts.SyntaxKind.ThisKeyword) return false;
    const owner = classOfObject(node as ts.Expression);
    const access = accessOn(node);
    if (!owner || !inherits(cls, owner)) return false;
    return !access || (isCallee(access.node) && !codeBehind(access.node).length && !lineageOf(cls).foreign);
  };
  const reached = nodesReachedFrom([work.start]);
  const runsUntilStopped = (node: ts.Node): boolean =>
    mayNeverEnd(node) && !!enclosingFunction(node) && isAsync(enclosingFunction(node)!);
  return !reached || reached.some((node) => waiting.has(node) || runsUntilStopped(node) || isUnsafeThis(node));
}

/** Right where the constructor always starts the work, all the members that need it are async, and none can hang. */
export function keepAndAwait(setUp: UnawaitedSetUp, cls: ClassInfo): Suggestion[] | undefined {
  const { work, uses } = setUp;
  const statement = constructorStatementOf(work.start, cls);
  const file = cls.node.getSourceFile();
  // A base that can't be read may well have a `ready` of its own.
  const names = lineageOf(cls).foreign ? NAMES.slice(1) : NAMES;
  const name = names.find((each) => !accessesNamed(file, each).length && !findMember(cls, each, () => true));
  const canWait = ({ member }: UnreadyUse): boolean => member.owner === cls && isAsync(codeOf(member)!);
  if (!statement || !name || mayLeaveBefore(statement, cls) || !uses.every(canWait)) return undefined;
  // `items.forEach(async …)` gives no promise to keep.
  const isLoop = ts.isCallExpression(work.start) && nameDoes(lastNameOf(work.start.expression), 'iterates');
  if (isLoop || mayHang(setUp, cls)) return undefined;
  const waits = uses.flatMap(({ member }) => prependTo(codeOf(member)!, `await this.${name};`) ?? []);
  if (waits.length < uses.length) return undefined;
  const constructor = cls.constructorNode!;
  const first = (constructor.parent as ts.ClassLikeDeclaration).members.find(ts.isConstructorDeclaration)!;
  const edits = [
    ...(isTypeScript(constructor) ? [addAbove(first, `readonly ${name}: Promise<unknown>;`)] : []),
    { start: statement.getStart(), end: work.start.getStart(), text: `this.${name} = ` },
    ...waits,
  ];
  return work.start.parent === userOf(work.start)
    ? [{ description: 'Keep the promise, and wait for it', edits }]
    : undefined;
}
