import * as ts from '../../project/typescript.js';
import { isCapitalised } from '../platform/name-hints.js';
import { lastNameOf } from './names.js';
import { isAccess, isThis, unwrap, userOf } from './nodes.js';

// The first pass asks these of every call, so they look at little.

const Kind = ts.SyntaxKind;

/** Whether a call stands where a class is wanted, as a mixin's does. */
export function standsForClass(call: ts.Node): boolean {
  const user = userOf(call);
  switch (user.kind) {
    case Kind.HeritageClause:
      return true;
    case Kind.NewExpression:
      return unwrap((user as ts.NewExpression).expression) === call;
    case Kind.CallExpression:
      return !isAccess(unwrap((user as ts.CallExpression).expression)) && standsForClass(user);
    case Kind.VariableDeclaration: {
      const { name } = user as ts.VariableDeclaration;
      return ts.isIdentifier(name) && isCapitalised(name.text) && /[a-z]/.test(name.text);
    }
    default:
      return false;
  }
}

/** Whether a call is on a capitalised name, or on the `this` of a static member. */
export function mayBeStaticCall(call: ts.CallExpression, inStatic: boolean): boolean {
  const callee = unwrap(call.expression);
  if (!isAccess(callee)) return false;
  return isThis(callee.expression) ? inStatic : isCapitalised(lastNameOf(callee.expression));
}
