import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { baseOf, staticMember } from '../../src/model/classes/lineage.js';
import type { Member } from '../../src/model/classes/members.js';
import { keyOf } from '../../src/model/syntax/names.js';
import { contains, isFunction, isPlainAssignment, isStatic } from '../../src/model/syntax/nodes.js';
import { Trace } from '../../src/model/trace/events.js';
import { evaluate } from '../../src/model/trace/expressions.js';
import { cellOf } from '../../src/model/trace/flow.js';
import { isImported } from '../../src/model/trace/identify.js';
import { property, write } from '../../src/model/trace/places.js';
import { execute } from '../../src/model/trace/statements.js';
import { Tracer } from '../../src/model/trace/tracer.js';
import { classValue, UNDEFINED, type Value } from '../../src/model/trace/values.js';
import * as ts from '../../src/project/typescript.js';

/** Whether a static is given its value by the class's body, or by a statement that stands beside the class. */
function isSetWithClass({ node, isStatic, kind }: Member, cls: ClassInfo): boolean {
  if (!isStatic || (kind !== 'value' && kind !== 'method')) return false;
  if (ts.isPropertyDeclaration(node)) return !!node.initializer;
  if (!isPlainAssignment(node) || !ts.isExpressionStatement(node.parent)) return false;
  return contains(cls.node, node) || node.parent.parent === ts.findAncestor(cls.node, ts.isStatement)?.parent;
}

/** What runs as a class is defined, in order: static fields, static blocks, and the assignments that follow it. */
export function definitionStepsOf(cls: ClassInfo): ts.Node[] {
  const inBody = ts.isClassLike(cls.node)
    ? cls.node.members.filter(
        (each) => isStatic(each) && (ts.isClassStaticBlockDeclaration(each) || ts.isPropertyDeclaration(each)),
      )
    : [];
  const beside = cls.members.filter((member) => isSetWithClass(member, cls) && !contains(cls.node, member.node));
  return [...inBody, ...beside.map(({ node }) => node).sort((one, other) => one.pos - other.pos)];
}

function runStep(tracer: Tracer, step: ts.Node, self: Value): void {
  if (ts.isClassStaticBlockDeclaration(step)) return execute(tracer, step.body);
  if (!ts.isPropertyDeclaration(step)) return void evaluate(tracer, step as ts.Expression);
  const place = property(tracer, step, self, keyOf(step.name));
  const value = step.initializer ? evaluate(tracer, step.initializer) : { ...UNDEFINED, unsetPlace: place };
  write(tracer, place, value, { node: step, how: 'field', target: self, defines: true });
}

/** Empties the statics that the definition is going to set, but for those which the class has or inherits before. */
function emptyStatics(tracer: Tracer, cls: ClassInfo, self: Value): void {
  const base = baseOf(cls);
  const statics = cls.members.filter((member) => member.isStatic);
  const methods = new Set(statics.filter(({ node }) => isFunction(node)).map(({ key }) => key));
  for (const { key, node } of statics.filter((member) => isSetWithClass(member, cls))) {
    if (methods.has(key) || key in Function.prototype || (base && staticMember(base, key))) continue;
    const place = property(tracer, node, self, key);
    tracer.flow.set(cellOf.content(place.id), { ...UNDEFINED, unsetPlace: place });
  }
}

/** What the definition of a class does. It follows the functions and constructors of the class's own file. */
export function traceDefinition(cls: ClassInfo): Trace {
  const file = cls.node.getSourceFile();
  const tracer = new Tracer({
    order: true,
    helpers: (fn) => fn.getSourceFile() === file,
    constructs: ({ maker }) => !!maker && !isImported(maker),
  });
  const self = classValue(cls);
  tracer.inFrame({ node: cls.node, site: cls.node, args: undefined, home: cls, self }, () => {
    emptyStatics(tracer, cls, self);
    for (const step of definitionStepsOf(cls)) if (!tracer.isCutShort) runStep(tracer, step, self);
    return self;
  });
  return new Trace(tracer.events, self, self, !tracer.isCutShort);
}
