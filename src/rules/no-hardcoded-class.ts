import { classesIn, type ClassInfo, classOf } from '../model/classes/classes.js';
import { inherits, staticMember } from '../model/classes/lineage.js';
import { type Routine, routinesOf } from '../model/classes/routines.js';
import { isOwnStaticOfImport } from '../model/modules/skimmed-statics.js';
import { declaredResultOf, resultMentions } from '../model/syntax/annotations.js';
import { accessOf, lastNameOf, nameOf } from '../model/syntax/names.js';
import { contains, hasModifier, isThis, thisScopeOf } from '../model/syntax/nodes.js';
import { bodyOf, outlineOf } from '../model/syntax/outline.js';
import { bindingNamed } from '../model/syntax/scope.js';
import type { Trace } from '../model/trace/events.js';
import { classOfInstance } from '../model/trace/identify.js';
import { settled } from '../model/trace/promises.js';
import { traceRoutine, traceStaticCall } from '../model/trace/traces.js';
import { alternatives, type Instance, isDynamicClass, isNothing, mayBe, mentions } from '../model/trace/values.js';
import { contentTypeOf, nameOfType } from '../model/types/declared-types.js';
import * as ts from '../project/typescript.js';
import { defineRule, type Report } from './contract.js';
import { isTypeScript, replace } from './edits/text-edits.js';

const builtInNamespaces = new Set([
  'Array',
  'Date',
  'JSON',
  'Math',
  'Number',
  'Object',
  'Promise',
  'Reflect',
  'String',
  'Symbol',
]);

/** The instances that a routine returns from a `new` that names their class. */
function namedResults(trace: Trace): Instance[] {
  const isRetyped = (made: Instance): boolean =>
    trace.all('call').some(({ name, args }) => name === 'setPrototypeOf' && mayBe(args[0], made));
  return alternatives(settled(trace.result)).filter(
    (value): value is Instance =>
      value.kind === 'instance' && !!value.node && !isDynamicClass(value.maker!) && !isRetyped(value),
  );
}

function useReceiver({ node }: Instance, { role, fn }: Routine, file: ts.SourceFile): Report['suggestions'] {
  if (node!.getSourceFile() !== file || thisScopeOf(node!) !== fn) return undefined;
  const own = isTypeScript(fn) ? `(this.constructor as typeof ${node!.expression.getText()})` : 'this.constructor';
  return [
    {
      description: "Build the receiver's own class",
      edits: [replace(node!.expression, role === 'static' ? 'this' : own)],
    },
  ];
}

/** Whether `object.name()` is worth looking up as an inherited static. Most are like `Math.max()`. */
function mayBeInheritedStatic(object: ts.Expression, name: string, file: ts.SourceFile): boolean {
  if (isThis(object)) return true;
  const owner = lastNameOf(object) ?? '';
  if (!/^[A-Z](?![A-Z\d]*_)/.test(owner)) return false;
  const isBuiltIn = ts.isIdentifier(object) && builtInNamespaces.has(owner) && !bindingNamed(owner, file).declaration;
  return !isBuiltIn && !isOwnStaticOfImport(object, name);
}

function* callsThroughSubclasses(file: ts.SourceFile): Generator<Report<'inherited'>> {
  for (const call of outlineOf(file).staticCalls) {
    const access = accessOf(call.expression);
    const mayBeStatic = access?.name !== undefined && mayBeInheritedStatic(access.object, access.name, file);
    const cls = mayBeStatic ? classOf(access.object) : undefined;
    const member = cls?.baseExpression && staticMember(cls, access!.name!);
    if (!member?.fn || member.kind !== 'method' || member.owner === cls) continue;
    const trace = traceStaticCall(member.fn, member.owner, cls!);
    const made = namedResults(trace);
    const results = alternatives(settled(trace.result)).filter((value) => !isNothing(value) && value.kind !== 'stored');
    if (!made.length || made.length < results.length || !made.every((each) => classOfInstance(each) === member.owner))
      continue;
    const isStored = trace.all('write').some(({ place, value }) => place.slot && mayBe(value, made[0]!));
    yield {
      at: call,
      messageId: 'inherited',
      values: { class: cls!.name, base: member.owner.name, method: access!.name! },
      related: [{ at: made[0]!.node!, label: `always builds \`${member.owner.name}\` itself` }],
      suggestions:
        made.length === 1 && !isStored
          ? useReceiver(made[0]!, { role: 'static', fn: member.fn, cls: member.owner }, file)
          : undefined,
    };
  }
}

/** Whether a method's declared result is the type of whatever it is called on. */
function promisesReceiver({ fn }: Routine): boolean {
  if (!fn.typeParameters && !resultMentions(fn, 'this')) return false;
  const declared = declaredResultOf(fn);
  const result = declared && nameOfType(declared) === 'Promise' ? contentTypeOf(declared) : declared;
  if (!result) return false;
  const receiver = fn.parameters[0]?.name.getText() === 'this' ? fn.parameters[0].type?.getText() : undefined;
  const generic = /^(?:InstanceType<(\w+)>|(\w+))$/.exec(result.node.getText());
  const name = generic?.[1] ?? generic?.[2];
  const isParameter = fn.typeParameters?.some((parameter) => parameter.name.text === name);
  if (isParameter) return new RegExp(`\\b${name}\\b`).test(receiver ?? '');
  return (ts.isUnionTypeNode(result.node) ? result.node.types : [result.node]).some(ts.isThisTypeNode);
}

function* brokenPromises(cls: ClassInfo, file: ts.SourceFile): Generator<Report<'declared'>> {
  if (cls.constructorNode && hasModifier(cls.constructorNode, ts.SyntaxKind.PrivateKeyword)) return;
  for (const routine of routinesOf(cls)) {
    if (routine.role === 'constructor' || !bodyOf(routine.fn).creations.length || !promisesReceiver(routine)) continue;
    const trace = traceRoutine(routine);
    for (const made of namedResults(trace)) {
      const base = classOfInstance(made);
      const isChosen = trace
        .all('new')
        .some(
          ({ value, guards }) =>
            value === made && guards.some((guard) => mentions(guard.value, (part) => part.kind === 'class')),
        );
      if (!base || !inherits(cls, base) || isChosen || !contains(routine.fn, made.node!)) continue;
      yield {
        at: made.node!,
        messageId: 'declared',
        values: {
          base: base.name,
          method: nameOf(routine.fn) ?? '',
          receiver: routine.role === 'static' ? 'this' : 'this.constructor',
        },
        suggestions: useReceiver(made, routine, file),
      };
    }
  }
}

export default defineRule({
  messages: {
    inherited: {
      problem:
        '`{{class}}.{{method}}()` gives an instance of `{{base}}`, not of `{{class}}`: the inherited factory names its class',
      label: 'not an instance of `{{class}}`',
      help: 'write `new this(…)` in `{{base}}.{{method}}`, override it in `{{class}}`, or call it on `{{base}}`',
    },
    declared: {
      problem:
        "`{{method}}()` is declared to return its receiver's type but runs `new {{base}}()`, so a subclass is lost",
      label: 'never the subclass',
      help: 'build it with `new {{receiver}}(…)`, or declare the result as `{{base}}`',
    },
  },
  *check(file) {
    yield* callsThroughSubclasses(file);
    for (const cls of classesIn(file)) yield* brokenPromises(cls, file);
  },
});
