import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { findMember } from '../../src/model/classes/lineage.js';
import { callsOf } from '../../src/model/classes/routines.js';
import { takesAnyField } from '../../src/model/construction/open-objects.js';
import { keyOf } from '../../src/model/syntax/names.js';
import { descendants, isFunction, isThis, unwrap } from '../../src/model/syntax/nodes.js';
import { bodyOf } from '../../src/model/syntax/outline.js';
import { bindingNamed } from '../../src/model/syntax/scope.js';
import * as ts from '../../src/project/typescript.js';
import type { Suggestion } from '../../src/rule-kit/contract.js';
import { isTypeScript } from '../../src/rule-kit/text-edits.js';
import type { ForeignReturn } from './returns.js';
import { hasMethods, isErrorClass } from './substitutes.js';

/**
 * `return new Error(…)` becomes `throw`. It must be a refusal, so under a condition and in a class that is no error
 * itself, and no code in the file may look for the returned error with `instanceof`.
 */
function throwIt({ statement, result, substitutes }: ForeignReturn, cls: ClassInfo): Suggestion | undefined {
  const isError =
    substitutes.every((each) => each.kind === 'instance' && each.isError) && ts.isNewExpression(unwrap(result));
  const isRefusal = statement.parent !== cls.constructorNode!.body && !isErrorClass(cls);
  if (!isError || !isRefusal || /\binstanceof\s+[\w.]*Error\b/.test(statement.getSourceFile().text)) return undefined;
  const start = statement.getStart();
  return { description: 'Throw the error', edits: [{ start, end: start + 'return'.length, text: 'throw' }] };
}

/**
 * A last `return { a, b }` becomes `Object.assign(this, { a, b })`, which gives callers the same properties and the
 * methods too. The class must have methods and take any field, and the literal must be plain data that hides no method.
 * In TypeScript, a class that does not declare those properties would not compile where they are used.
 */
function copyIntoThis({ statement, result }: ForeignReturn, cls: ClassInfo): Suggestion | undefined {
  const literal = unwrap(result);
  const fn = cls.constructorNode!;
  const isOnlyResult =
    statement.parent === fn.body &&
    bodyOf(fn).results.length === 1 &&
    (fn.body as ts.Block).statements.at(-1) === statement;
  if (!ts.isObjectLiteralExpression(literal) || !literal.properties.length || !isOnlyResult) return undefined;
  const isPlain = (property: ts.ObjectLiteralElementLike): boolean => {
    if (ts.isSpreadAssignment(property)) return isThis(property.expression);
    const member = findMember(cls, keyOf(property.name), ({ isStatic }) => !isStatic);
    const isNamed = !ts.isComputedPropertyName(property.name) && keyOf(property.name) !== '__proto__';
    return isNamed && !ts.isAccessor(property) && (member ? member.kind === 'field' : !isTypeScript(statement));
  };
  const usesSuper = [...descendants(literal)].some(({ kind }) => kind === ts.SyntaxKind.SuperKeyword);
  // A function may also be called without `new`, for its result.
  const isAlwaysBuilt = !isFunction(cls.node) || callsOf(fn).every(ts.isNewExpression);
  const fits =
    hasMethods(cls) && takesAnyField(cls) && literal.properties.every(isPlain) && !usesSuper && isAlwaysBuilt;
  if (!fits || bindingNamed('Object', statement).declaration) return undefined;
  const edit = { start: statement.getStart(), end: result.end, text: `Object.assign(this, ${literal.getText()})` };
  return { description: 'Copy the properties into the instance', edits: [edit] };
}

export function repairsFor(found: ForeignReturn, cls: ClassInfo): Suggestion[] {
  const repair = throwIt(found, cls) ?? copyIntoThis(found, cls);
  return repair ? [repair] : [];
}
