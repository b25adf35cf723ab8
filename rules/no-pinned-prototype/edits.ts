import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { subclassesIn } from '../../src/model/classes/classes.js';
import { inherits } from '../../src/model/classes/lineage.js';
import { contains, thisScopeOf } from '../../src/model/syntax/nodes.js';
import { type Event, levelOf } from '../../src/model/trace/events.js';
import { constructionOf } from '../../src/model/trace/traces.js';
import { mayBe } from '../../src/model/trace/values.js';
import * as ts from '../../src/project/typescript.js';
import type { Suggestion } from '../../src/rule-kit/contract.js';
import { addBelow, replace } from '../../src/rule-kit/text-edits.js';
import type { Pin } from './pinned-prototypes.js';

const OWN_PROTOTYPE = 'new.target.prototype';

/** The statement `super(…);` at the top level of a class's constructor. */
function superStatementOf({ constructorNode }: ClassInfo): ts.Statement | undefined {
  if (!constructorNode || !ts.isConstructorDeclaration(constructorNode)) return undefined;
  return constructorNode.body.statements.find((statement) => {
    const call = ts.isExpressionStatement(statement) ? statement.expression : undefined;
    return call && ts.isCallExpression(call) && call.expression.kind === ts.SyntaxKind.SuperKeyword;
  });
}

/** The keys that the construction uses on the instance after it has set the prototype. */
function keysUsedAfter({ event }: Pin, cls: ClassInfo): Set<string | undefined> {
  const { events, self } = constructionOf(cls);
  const keyOf = (later: Event): string | undefined => {
    if (later.kind === 'call') return mayBe(later.receiver, self) ? later.name : undefined;
    return 'place' in later && mayBe(later.place.object, self) ? later.place.name : undefined;
  };
  return new Set(events.filter((later) => later.order > event.order && levelOf(later)?.level !== cls).map(keyOf));
}

/** Whether a subclass has a method or accessor that the base's constructor would start to run: `get name()` makes `this.name = …` throw. */
function wouldInterfere(pin: Pin, cls: ClassInfo, file: ts.SourceFile): boolean {
  const keys = keysUsedAfter(pin, cls);
  return subclassesIn(file).some(
    (other) => other !== pin.by && inherits(other, pin.by) && other.members.some(({ fn, key }) => fn && keys.has(key)),
  );
}

const isLocked = (cls: ClassInfo): boolean =>
  constructionOf(cls)
    .all('call')
    .some(({ global }) => /^Object\.(freeze|seal|preventExtensions)$/.test(global ?? ''));

/**
 * Mends the call where it is in this file, which is right if the rest of that constructor uses nothing that a subclass
 * overrides. Else it undoes the call in the subclass, which is right unless the instance is frozen or sealed by then.
 */
export function useNewTarget(pin: Pin, cls: ClassInfo, file: ts.SourceFile): Suggestion[] | undefined {
  const { by, named, step } = pin;
  // A function constructor that is run by `call` has no `new.target`.
  const seesNewTarget = ts.isClassLike(by.node) && thisScopeOf(named) === by.constructorNode;
  if (seesNewTarget && named.getSourceFile() === file && contains(step, named) && !wouldInterfere(pin, cls, file)) {
    return [
      { description: 'Set the prototype of the class that is being built', edits: [replace(named, OWN_PROTOTYPE)] },
    ];
  }
  const statement = by === cls || cls.application || isLocked(cls) ? undefined : superStatementOf(cls);
  const edit = statement && addBelow(statement, `Object.setPrototypeOf(this, ${OWN_PROTOTYPE});`);
  return edit && [{ description: 'Put the prototype back after `super()`', edits: [edit] }];
}
