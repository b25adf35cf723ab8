import { type ClassInfo } from '../../src/model/classes/class-info.js';
import { classOf } from '../../src/model/classes/classes.js';
import { staticMember } from '../../src/model/classes/lineage.js';
import type { Routine } from '../../src/model/classes/routines.js';
import { builtInNamespaces } from '../../src/model/platform/globals.js';
import { isNamedAsClass } from '../../src/model/platform/name-hints.js';
import { accessOf, lastNameOf } from '../../src/model/syntax/names.js';
import { isThis } from '../../src/model/syntax/nodes.js';
import { outlineOf } from '../../src/model/syntax/outline.js';
import { bindingNamed } from '../../src/model/syntax/scope.js';
import { sieve } from '../../src/model/syntax/sieves.js';
import { traceStaticCall } from '../../src/model/trace/traces.js';
import { mayBe } from '../../src/model/trace/values.js';
import * as ts from '../../src/project/typescript.js';
import { onlyInstancesOf } from './fixed-results.js';
import { isOwnStaticOfImport } from './skimmed-statics.js';

/** A call, through a subclass, of a factory that always builds the base which declares it. */
export interface InheritedFactoryCall {
  call: ts.CallExpression;
  name: string;
  subclass: ClassInfo;
  factory: Routine & { cls: ClassInfo };
  creations: ts.NewExpression[];
  /** The factory keeps what it builds, for all classes alike. */
  isStored: boolean;
}

/** Whether `object.name()` is worth looking up as an inherited static. Most are like `Math.max()`. */
const mayBeInheritedStatic = sieve((object: ts.Expression, name: string) => {
  if (isThis(object)) return true;
  const owner = lastNameOf(object) ?? '';
  if (!isNamedAsClass(owner)) return false;
  const isBuiltIn =
    ts.isIdentifier(object) && builtInNamespaces.has(owner) && !bindingNamed(owner, object.getSourceFile()).declaration;
  return !isBuiltIn && !isOwnStaticOfImport(object, name);
});

export function* inheritedFactoryCallsIn(file: ts.SourceFile): Generator<InheritedFactoryCall> {
  for (const call of outlineOf(file).staticCalls) {
    const { object, name } = accessOf(call.expression)!;
    if (name === undefined || !mayBeInheritedStatic(object, name)) continue;
    const subclass = classOf(object);
    const member = subclass?.baseExpression && staticMember(subclass, name);
    if (!subclass || !member?.fn || member.kind !== 'method' || member.owner === subclass) continue;
    const trace = traceStaticCall(member.fn, member.owner, subclass);
    const made = onlyInstancesOf(member.owner, trace);
    if (!made.length) continue;
    yield {
      call,
      name,
      subclass,
      factory: { role: 'static', fn: member.fn, cls: member.owner },
      creations: made.map(({ node }) => node!),
      isStored: trace.all('write').some(({ place, value }) => place.slot && mayBe(value, made[0]!)),
    };
  }
}
