import { type ClassInfo } from '../../src/model/classes/class-info.js';
import { subclassesIn } from '../../src/model/classes/classes.js';
import { fieldOf, inherits, prototypeMember, staticMember } from '../../src/model/classes/lineage.js';
import { codeOf, type Member } from '../../src/model/classes/members.js';
import { type Routine, routinesOf } from '../../src/model/classes/routines.js';
import { declaredResultOf, resultMentions } from '../../src/model/syntax/annotations.js';
import { contains, descendants, type FunctionNode, hasModifier, parametersOf } from '../../src/model/syntax/nodes.js';
import { bodyOf } from '../../src/model/syntax/outline.js';
import { sieve } from '../../src/model/syntax/sieves.js';
import type { Trace } from '../../src/model/trace/events.js';
import type { Guard } from '../../src/model/trace/flow.js';
import { classOfInstance } from '../../src/model/trace/identify.js';
import { traceRoutine } from '../../src/model/trace/traces.js';
import { type Instance, mentions } from '../../src/model/trace/values.js';
import { contentTypeOf, nameOfType } from '../../src/model/types/declared-types.js';
import * as ts from '../../src/project/typescript.js';
import { fixedResultsOf } from './fixed-results.js';

/** A `new` that names its class, in a method that is declared to return the type of whatever it is called on. */
export interface BrokenResultType {
  method: Routine;
  creation: ts.NewExpression;
  built: ClassInfo;
  /** A class of the same file that inherits the method, and is not what it builds. */
  heir: ClassInfo | undefined;
}

/** The `T` of `T` or `InstanceType<T>`. */
function variableIn(type: ts.TypeNode): string | undefined {
  if (!ts.isTypeReferenceNode(type) || !ts.isIdentifier(type.typeName)) return undefined;
  const [argument] = type.typeArguments ?? [];
  if (!argument) return type.typeName.text;
  return type.typeName.text === 'InstanceType' ? variableIn(argument) : undefined;
}

function receiverTypeMentions(fn: FunctionNode, variable: string): boolean {
  const declaresReceiver = parametersOf(fn).length < fn.parameters.length;
  const type = declaresReceiver ? fn.parameters[0]!.type : undefined;
  return !!type && [...descendants(type)].some((node) => ts.isIdentifier(node) && node.text === variable);
}

const mayPromiseReceiver = sieve((fn: FunctionNode) => !!fn.typeParameters || resultMentions(fn, 'this'));

export function promisesReceiver(fn: FunctionNode): boolean {
  const declared = mayPromiseReceiver(fn) ? declaredResultOf(fn) : undefined;
  const result = (declared && nameOfType(declared) === 'Promise' ? contentTypeOf(declared) : declared)?.node;
  if (!result) return false;
  const variable = variableIn(result);
  if (fn.typeParameters?.some(({ name }) => name.text === variable)) return receiverTypeMentions(fn, variable!);
  return (ts.isUnionTypeNode(result) ? result.types : [result]).some(ts.isThisTypeNode);
}

/** Whether the `new` is reached only after a test of some class. */
function isChosenByClass(made: Instance, trace: Trace): boolean {
  const testsClass = ({ value }: Guard): boolean => mentions(value, (part) => part.kind === 'class');
  return trace.all('new').some(({ value, guards }) => value === made && guards.some(testsClass));
}

function heirOf({ fn, role }: Routine, cls: ClassInfo, built: ClassInfo): ClassInfo | undefined {
  const key = cls.members.find((member) => codeOf(member) === fn)!.key;
  const memberOf = (other: ClassInfo): Member | undefined =>
    role === 'static' ? staticMember(other, key) : (prototypeMember(other, key) ?? fieldOf(other, key));
  const isHeir = (other: ClassInfo): boolean => {
    const member = other !== built && inherits(other, cls) ? memberOf(other) : undefined;
    return !!member && codeOf(member) === fn;
  };
  return subclassesIn(fn.getSourceFile()).find(isHeir);
}

export function* brokenResultTypesOf(cls: ClassInfo): Generator<BrokenResultType> {
  const isFinal = cls.constructorNode && hasModifier(cls.constructorNode, ts.SyntaxKind.PrivateKeyword);
  if (isFinal) return;
  for (const method of routinesOf(cls)) {
    if (method.role === 'constructor' || !bodyOf(method.fn).creations.length || !promisesReceiver(method.fn)) continue;
    const trace = traceRoutine(method);
    for (const made of fixedResultsOf(trace)) {
      const built = classOfInstance(made);
      if (!built || !inherits(cls, built) || isChosenByClass(made, trace) || !contains(method.fn, made.node!)) continue;
      yield { method, creation: made.node!, built, heir: heirOf(method, cls, built) };
    }
  }
}
