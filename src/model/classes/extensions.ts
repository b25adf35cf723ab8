import * as ts from '../../project/typescript.js';
import { definitionOf } from '../modules/definitions.js';
import { nameDoes } from '../platform/calls.js';
import { isCapitalised } from '../platform/name-hints.js';
import { accessOf, lastNameOf } from '../syntax/names.js';
import { enclosingFunction, type FunctionNode, isFunction, unwrap } from '../syntax/nodes.js';
import { bodyOf, outlineOf } from '../syntax/outline.js';
import { type ClassInfo } from './class-info.js';
import { staticMember } from './lineage.js';
import { type Member, membersOfObject } from './members.js';

// Classes that are made by a call, as in `View.extend({ render() {} })`.

/** The static that a call reaches, if it builds a subclass: it gives something a prototype, or declares a class. */
function subclassMakerOf(base: ClassInfo, name: string): FunctionNode | undefined {
  const member = staticMember(base, name);
  const maker = member && (member.fn ?? (member.value && definitionOf(member.value)));
  if (!maker || !isFunction(maker)) return undefined;
  const { assignments, results, file } = bodyOf(maker);
  const setsPrototype = assignments.some(({ left }) => lastNameOf(left) === 'prototype');
  const declaresClass = outlineOf(file).classes.some((node) => enclosingFunction(node) === maker);
  return results.length > 0 && (setsPrototype || declaresClass) ? maker : undefined;
}

/** The function that the maker gives each subclass as its constructor, unless that only runs the base's. */
function sharedConstructorOf(maker: FunctionNode): FunctionNode | undefined {
  const made = definitionOf(bodyOf(maker).results[0]!);
  if (!made || !isFunction(made) || enclosingFunction(made) !== maker) return undefined;
  const runsBase = ({ expression }: ts.CallExpression): boolean => {
    const callee = accessOf(expression);
    return !!callee && nameDoes(callee.name, 'choosesThis') && ts.isIdentifier(callee.object);
  };
  return bodyOf(made).calls.some(runsBase) ? undefined : made;
}

/** What a call makes a class of. */
export interface Extension {
  base: ts.Expression;
  maker: FunctionNode;
  constructorNode: FunctionNode | undefined;
  members: Member[];
}

export function extensionBy(
  call: ts.CallExpression,
  classOf: (expression: ts.Expression) => ClassInfo | undefined,
): Extension | undefined {
  const callee = accessOf(call.expression);
  const literal = call.arguments[0] && unwrap(call.arguments[0]);
  if (!callee?.name || !literal || !ts.isObjectLiteralExpression(literal)) return undefined;
  const base = isCapitalised(lastNameOf(callee.object)) ? classOf(callee.object) : undefined;
  const maker = base && subclassMakerOf(base, callee.name);
  if (!maker) return undefined;
  const entries = membersOfObject(literal);
  const own = entries.find(({ key }) => key === 'constructor')?.fn;
  const members = entries.filter(({ key }) => key !== 'constructor');
  return { base: callee.object, maker, constructorNode: own ?? sharedConstructorOf(maker), members };
}

/** Whether a call passes an object with functions in it. Only then is it worth reading the file of its receiver. */
export function passesMethods({ arguments: [first] }: ts.CallExpression): boolean {
  const literal = first && unwrap(first);
  const isMethod = (entry: ts.Node): boolean => {
    const code = ts.isPropertyAssignment(entry) ? unwrap(entry.initializer) : entry;
    return isFunction(code) && !ts.isArrowFunction(code);
  };
  return !!literal && ts.isObjectLiteralExpression(literal) && literal.properties.some(isMethod);
}
