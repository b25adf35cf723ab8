import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { contains, thisScopeOf } from '../../src/model/syntax/nodes.js';
import * as ts from '../../src/project/typescript.js';
import { endsWithSemicolon } from '../../src/rule-kit/class-members.js';
import type { Suggestion } from '../../src/rule-kit/contract.js';
import { insertAfter, lineBreakAt, replace } from '../../src/rule-kit/text-edits.js';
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

/** Mends the call where it is in this file, and else undoes it in the subclass. */
export function useNewTarget({ by, named, step }: Pin, cls: ClassInfo, file: ts.SourceFile): Suggestion[] | undefined {
  // A function constructor that is run by `call` has no `new.target`.
  const seesNewTarget = ts.isClassLike(by.node) && thisScopeOf(named) === by.constructorNode;
  if (seesNewTarget && named.getSourceFile() === file && contains(step, named)) {
    return [
      { description: 'Set the prototype of the class that is being built', edits: [replace(named, OWN_PROTOTYPE)] },
    ];
  }
  const statement = by === cls || cls.application ? undefined : superStatementOf(cls);
  if (!statement) return undefined;
  const end = endsWithSemicolon(statement) ? '' : ';';
  const text = `${end}${lineBreakAt(statement)}Object.setPrototypeOf(this, ${OWN_PROTOTYPE});`;
  return [{ description: 'Put the prototype back after `super()`', edits: [insertAfter(statement, text)] }];
}
