import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { baseOf, fieldOf, lineageOf, prototypeMember } from '../../src/model/classes/lineage.js';
import { mentionsOf } from '../../src/model/slots/mentions.js';
import { valuesStoredIn } from '../../src/model/slots/contents.js';
import { lastNameOf, shown } from '../../src/model/syntax/names.js';
import {
  assignmentTo,
  descendants,
  enclosingFunction,
  isDropped,
  isFunction,
  isNullish,
  isPlainAssignment,
  unwrap,
  userOf,
} from '../../src/model/syntax/nodes.js';
import { bodyOf } from '../../src/model/syntax/outline.js';
import type { Event } from '../../src/model/trace/events.js';
import { placeOf } from '../../src/model/trace/values.js';
import * as ts from '../../src/project/typescript.js';
import type { Suggestion } from '../../src/rule-kit/contract.js';
import {
  addAbove,
  addBelow,
  cut,
  insertBefore,
  isTypeScript,
  lineBreakAt,
  replace,
} from '../../src/rule-kit/text-edits.js';
import type { DeadFlag } from './dead-flags.js';
import { isNamedAsDone } from './names.js';
import type { RepeatedSetUp } from './repeated-set-up.js';

const Kind = ts.SyntaxKind;

/**
 * `??=` writes once only if the field starts empty and is never emptied: the whole class can be read, nothing else
 * gives the field a first value, no accessor has its name, and nothing sets it to `null`.
 */
export function guardField(event: Event, at: ts.Node, cls: ClassInfo | undefined): Suggestion[] | undefined {
  const { node } = event;
  if (node !== at || event.kind !== 'write' || !cls || lineageOf(cls).foreign?.foreign === 'unknown') return undefined;
  const { name: key, object } = event.place;
  if (key === undefined || object?.kind !== 'instance' || prototypeMember(cls, key)) return undefined;
  const base = baseOf(cls);
  const declared = fieldOf(cls, key);
  const isSetBefore =
    (declared && declared.node !== node && (declared.value ?? ts.isParameter(declared.node))) ||
    (base && fieldOf(base, key));
  const isEmptied = mentionsOf(event.place).some(
    (mention) => assignmentTo(mention) && isNullish(assignmentTo(mention)!.right),
  );
  if (isSetBefore || isEmptied) return undefined;
  const description = `Set \`${shown(key)}\` only if the instance has none`;
  if (ts.isPropertyDeclaration(node)) {
    const { initializer: value, name } = node;
    // TypeScript refuses a field that reads itself, and `??` takes no operator or arrow beside it.
    const fits = value && ts.isLeftHandSideExpression(value) && ts.isIdentifier(name) && !isTypeScript(node);
    return fits ? [{ description, edits: [insertBefore(value, `this.${key} ?? `)] }] : undefined;
  }
  // In a subclass, a bare declaration of the field empties it on each `new`.
  const isBlanked = declared && declared.node !== node && event.frame.level === cls && !!base;
  const fits = isPlainAssignment(node) && ts.isPropertyAccessExpression(node.left) && isDropped(node) && !isBlanked;
  return fits ? [{ description, edits: [replace(node.operatorToken, '??=')] }] : undefined;
}

/**
 * Moves set-up into the branch that makes the object. That keeps the first call as it was if the set-up is the very next
 * statement, and reaches every object if no other code fills the place. It must not wait: a second caller would not.
 */
export function moveToCreation({ site, run, harm }: RepeatedSetUp): Suggestion[] | undefined {
  const statement = userOf(site);
  const single = run.handedOut?.single ?? [...run.found.keys()][0];
  const place = single && placeOf(run.found.get(single)!.value);
  if (!place || harm === 'overwrite' || !ts.isExpressionStatement(statement) || !ts.isBlock(statement.parent))
    return undefined;
  const [value, ...others] = valuesStoredIn(place).filter((each) => !isNullish(each));
  const { statements } = statement.parent;
  const before = statements[statements.indexOf(statement) - 1];
  if (!value || others.length || !before || bodyOf(run.fn!).awaits) return undefined;
  const store = userOf(value);
  const storing = userOf(store);
  const description = 'Run this only where the object is made';
  if (storing === before && ts.isBinaryExpression(store) && /^(\?\?|\|\|)=$/.test(store.operatorToken.getText())) {
    // The test names the place again, so naming it must do nothing.
    if ([...descendants(store.left)].some((part) => ts.isCallExpression(part) || ts.isPostfixUnaryExpression(part)))
      return undefined;
    const { edit, code } = cut(statement);
    const [slot, line] = [store.left.getText(), `${lineBreakAt(before)}  `];
    const block = `if (!${slot}) {${line}${slot} = ${value.getText()};${line}${code}${lineBreakAt(before)}}`;
    return [{ description, edits: [replace(before, block), edit] }];
  }
  if (!ts.isIfStatement(before) || before.elseStatement) return undefined;
  const branch = ts.isBlock(before.thenStatement) ? before.thenStatement.statements : [before.thenStatement];
  // A name that the branch declares could hide one that the statement uses, and a `return` would skip it.
  if (!branch.includes(storing as ts.Statement) || !branch.every(ts.isExpressionStatement)) return undefined;
  const { edit, code } = cut(statement);
  return [{ description, edits: [addBelow(branch.at(-1)!, code), edit] }];
}

/**
 * Sets the flag as the guarded code begins. That is right if the code always runs to its end: it does not wait, return
 * early or throw, after which a later call should try again. The flag must start as `false`, so that its type allows `true`,
 * and be named as a note of what is done: `closedByUser` is for other code to set.
 */
export function setFlag({ flag, guard, misplaced, initial }: DeadFlag): Suggestion[] | undefined {
  const fn = enclosingFunction(guard)!;
  const isEarlyExit =
    !ts.isPrefixUnaryExpression(unwrap(guard.expression)) && !/false$/.test(guard.expression.getText());
  const covered = [...descendants(isEarlyExit ? guard.parent : guard.thenStatement, isFunction)].filter(
    (node) => !isEarlyExit || node.pos >= guard.end,
  );
  const mayStop = covered.some(
    (node) =>
      ts.isThrowStatement(node) ||
      ts.isTryStatement(node) ||
      (ts.isReturnStatement(node) && node.parent !== guard.parent),
  );
  const waits = bodyOf(fn).awaits || bodyOf(fn).calleeNames.includes('then');
  if (
    !isNamedAsDone(lastNameOf(flag)!) ||
    misplaced ||
    mayStop ||
    waits ||
    initial?.kind !== Kind.FalseKeyword ||
    !ts.isBlock(guard.parent)
  )
    return undefined;
  const code = `${flag.getText()} = true;`;
  const first = ts.isBlock(guard.thenStatement) ? guard.thenStatement.statements[0] : guard.thenStatement;
  const edit = isEarlyExit ? addBelow(guard, code) : first && addAbove(first, code);
  return edit && [{ description: `Set \`${flag.getText()}\``, edits: [edit] }];
}
