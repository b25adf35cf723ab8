import { classesIn, type ClassInfo } from '../model/classes/classes.js';
import { inherits, lineageOf } from '../model/classes/lineage.js';
import { cyclesOf } from '../model/construction/cycles.js';
import { globalNameOf } from '../model/modules/definitions.js';
import { accessOf, accessOn, lastNameOf, quote } from '../model/syntax/names.js';
import { descendants, isDropped, isFunction, userOf } from '../model/syntax/nodes.js';
import { bodyOf } from '../model/syntax/outline.js';
import { bindingOf, referencesTo } from '../model/syntax/scope.js';
import { isObject } from '../model/trace/conditions.js';
import { type EventOf, framesOf, type Trace, writesOn } from '../model/trace/events.js';
import { asClass, classOfInstance, isImported } from '../model/trace/identify.js';
import { constructionOf, traceInvocation } from '../model/trace/traces.js';
import { alternatives, fieldHolding, mayBe, mentions, type Value } from '../model/trace/values.js';
import * as ts from '../project/typescript.js';
import { defineRule } from './contract.js';

function isUnused(node: ts.Node): boolean {
  const user = userOf(node);
  return (
    isDropped(node) ||
    (ts.isVariableDeclaration(user) && ts.isIdentifier(user.name) && !referencesTo(bindingOf(user.name)).length)
  );
}

function dropsResult({ constructorNode }: ClassInfo): boolean {
  const body = constructorNode && bodyOf(constructorNode);
  const mayBuild = ({ expression }: ts.CallExpression): boolean => {
    const { object, name } = accessOf(expression) ?? {};
    return (
      name === 'call' ||
      name === 'apply' ||
      (!!object &&
        (ts.isMetaProperty(object) ||
          (/^([A-Z]|constructor$)/.test(lastNameOf(object) ?? '') && !globalNameOf(object))))
    );
  };
  return !!body && [...body.creations, ...body.calls.filter(mayBuild)].some(isUnused);
}

/** Whether a trace lets an object out: into a slot or another object, or to code that is not seen. */
function letsOut(trace: Trace, object: Value): boolean {
  const holds = (value: Value): boolean =>
    mayBe(value, object) || (value.kind === 'fresh' && mentions(value, ({ id }) => id === object.id));
  return trace.events.some((event) => {
    if (event.kind === 'write') return holds(event.value) && !fieldHolding(event.place, object);
    if (event.kind === 'new') return event.value.parts.some(holds);
    const isUnseen = event.kind === 'call' && !event.followed && event.name !== 'super';
    return isUnseen && event.args.some((value) => holds(value) || value.kind === 'function');
  });
}

function isGivenThis(
  { arguments: args }: ts.NewExpression | ts.CallExpression,
  values: readonly Value[],
  self: Value,
): boolean {
  const inCallback = (argument: ts.Node): boolean =>
    [argument, ...descendants(argument)].some((node) => isFunction(node) && /\bthis\b/.test(node.getText()));
  const holdsSelf = (value: Value): boolean =>
    mayBe(value, self) || (value.kind === 'fresh' && value.parts.some(holdsSelf));
  return (
    values.some(holdsSelf) ||
    !!args?.some(
      (argument) =>
        inCallback(argument) ||
        [...descendants(argument)].some((node) => node.kind === ts.SyntaxKind.ThisKeyword && !accessOn(node)),
    )
  );
}

/** The class of which a dropped `new` or factory call makes an instance that nothing keeps. */
function discardedBy(event: EventOf<'new' | 'call'>, cls: ClassInfo, self: Value): ClassInfo | undefined {
  const node = event.node as ts.NewExpression | ts.CallExpression;
  const isOwn = (other: ClassInfo | undefined): other is ClassInfo => !!other && inherits(cls, other);
  const isWorthAFile = (value: Value): boolean => !isImported(value) || !!cls.baseExpression;
  let made: readonly Value[] = event.kind === 'new' && isWorthAFile(event.value) ? [event.value] : [];
  if (
    event.kind === 'call' &&
    event.receiver &&
    event.receiver !== self &&
    isWorthAFile(event.receiver) &&
    isOwn(asClass(event.receiver))
  ) {
    const factory =
      event.result?.kind === 'computed' && event.result.call ? traceInvocation(event.result.call) : undefined;
    made =
      factory && !alternatives(factory.result).some((value) => letsOut(factory, value))
        ? alternatives(factory.result)
        : [];
  }
  const classes = made.map((value) => (value.kind === 'instance' ? classOfInstance(value) : undefined));
  if (
    !classes.length ||
    !classes.every(isOwn) ||
    isGivenThis(node, event.kind === 'new' ? event.value.parts : event.args, self)
  )
    return undefined;
  const registersItself = (other: ClassInfo): boolean =>
    lineageOf(other).foreign?.foreign === 'unknown' || letsOut(constructionOf(other), constructionOf(other).self);
  return classes.some(registersItself) ? undefined : classes[0];
}

/** Whether `Base.call(this)` leaves `this` as it was, and gives another object. */
function setsUpAnother(call: EventOf<'call'>, trace: Trace): boolean {
  if (
    !['call', 'apply'].includes(accessOf((call.node as ts.CallExpression).expression)?.name ?? '') ||
    !mayBe(call.receiver, trace.self)
  )
    return false;
  if (call.name === 'super') return false;
  if (/^([A-Z]\w*)?Error$/.test(call.global ?? '')) {
    const [message] = call.args;
    return (
      !!message &&
      !writesOn(trace).some(({ place }) => (place.name ?? 'message') === 'message') &&
      !letsOut(trace, message)
    );
  }
  const results = call.followed && call.result ? alternatives(call.result) : [];
  const isTouched = writesOn(trace).some((write) => framesOf(write).some(({ site }) => site === call.node));
  return results.length > 0 && !isTouched && results.every((value) => isObject(value) && value.id !== trace.self.id);
}

export default defineRule({
  messages: {
    dropped: {
      problem:
        '`{{code}}` builds a second `{{made}}` and drops it: the `{{class}}` under construction is not set up by it',
      label: 'sets up another object',
      help: 'set the fields on `this`, by `super(…)` or a shared method, or build the instance in a static factory',
    },
    borrowed: {
      problem: '`{{code}}` returns a new object and leaves `this` alone, so the `{{class}}` gets nothing from it',
      label: 'its result is dropped',
      help: 'set the fields on `this` yourself, or use `class … extends` and `super(…)`',
    },
  },
  *check(file) {
    for (const cls of classesIn(file).filter(dropsResult)) {
      const trace = constructionOf(cls);
      for (const event of trace.events) {
        if ((event.kind !== 'new' && event.kind !== 'call') || event.frame.caller || !isUnused(event.node)) continue;
        const values = { class: cls.name, code: '' };
        const made = discardedBy(event, cls, trace.self);
        if (made && !cyclesOf(cls).some(({ creation }) => creation.node === event.node)) {
          yield {
            at: event.node,
            messageId: 'dropped',
            values: { ...values, code: quote(event.node), made: made.name },
          };
        } else if (event.kind === 'call' && setsUpAnother(event, trace)) {
          yield { at: event.node, messageId: 'borrowed', values: { ...values, code: quote(event.node) } };
        }
      }
    }
  },
});
