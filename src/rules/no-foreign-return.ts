import { classesIn, type ClassInfo } from '../model/classes/classes.js';
import { borrowsPrototype } from '../model/classes/function-constructors.js';
import { isOnlyBorrowed } from '../model/classes/routines.js';
import { type OwnInstances, returningConstructionOf } from '../model/construction/own-instances.js';
import { hiddenFromProxy } from '../model/construction/proxies.js';
import { quote } from '../model/syntax/names.js';
import { isFunction } from '../model/syntax/nodes.js';
import { showsFalsy } from '../model/trace/conditions.js';
import { type Trace, writesOn } from '../model/trace/events.js';
import { builtInOf, classOfInstance } from '../model/trace/identify.js';
import { resolved } from '../model/trace/traces.js';
import { alternatives, isNothing, type Value } from '../model/trace/values.js';
import * as ts from '../project/typescript.js';
import { defineRule } from './contract.js';

interface Fault {
  messageId: 'foreign' | 'unknown' | 'ignored' | 'throws' | 'promise' | 'proxy';
  what: string;
  /** The word of the `allow` option that covers it. */
  allowedAs?: string;
}

function faultOfProxy(proxy: Value & { kind: 'instance' }, cls: ClassInfo, own: OwnInstances): Fault | undefined {
  const [target] = proxy.parts;
  const [targetNode, handler] = proxy.node!.arguments ?? [];
  if (!target || !alternatives(target).every((option) => own.includes(option))) {
    return { messageId: 'foreign', what: `a proxy of \`${quote(targetNode ?? proxy.node!)}\``, allowedAs: 'proxy' };
  }
  const hidden = hiddenFromProxy(cls, handler);
  return hidden === undefined ? undefined : { messageId: 'proxy', what: hidden, allowedAs: 'proxy' };
}

function faultOf(value: Value, node: ts.Node, cls: ClassInfo, own: OwnInstances): Fault | undefined {
  if (value.kind === 'literal') {
    if (value.value === undefined) return undefined;
    const throws = !!cls.baseExpression && !isFunction(cls.node);
    return { messageId: throws ? 'throws' : 'ignored', what: `\`${quote(node)}\`` };
  }
  if (own.includes(value)) return undefined;
  const isShown = value.kind === 'instance' || value.kind === 'fresh';
  if (!isShown && own.isDeclaredResult(value)) return undefined;
  if (value.kind === 'promise' || (value.kind === 'computed' && value.call?.global?.startsWith('Promise.'))) {
    return { messageId: 'promise', what: 'a promise', allowedAs: 'promise' };
  }
  if (value.kind === 'function' || value.kind === 'class' || (value.kind === 'computed' && value.operator === 'bind')) {
    return { messageId: 'foreign', what: 'a function', allowedAs: 'function' };
  }
  if (value.kind === 'fresh') {
    return { messageId: 'foreign', what: ts.isArrayLiteralExpression(value.node) ? 'an array' : 'a plain object' };
  }
  if (value.kind !== 'instance' || !value.node || !(builtInOf(value) ?? classOfInstance(value)))
    return { messageId: 'unknown', what: `\`${quote(node)}\`` };
  if (builtInOf(value) === 'Proxy') return faultOfProxy(value, cls, own);
  return { messageId: 'foreign', what: `an instance of \`${quote(value.node.expression)}\`` };
}

function actsAsConstructor(cls: ClassInfo, trace: Trace): boolean {
  if (!isFunction(cls.node)) return true;
  if (cls.members.some(({ isStatic }) => !isStatic) && !borrowsPrototype(cls.node)) return true;
  return writesOn(trace).length > 0 && !isOnlyBorrowed(cls.node);
}

export default defineRule({
  messages: {
    foreign: {
      problem:
        '`new {{class}}()` gives {{what}} in place of the new instance: `instanceof` fails and the methods are missing',
      label: 'replaces the new instance',
      help: 'return it from a static factory or a plain function, and let the constructor set up `this`',
    },
    unknown: {
      problem:
        '`new {{class}}()` gives {{what}} in place of the new instance, and nothing shows that to be of this class',
      label: 'replaces the new instance if it is an object',
      help: 'drop the `return`, or return it from a static factory or a plain function',
    },
    ignored: {
      problem: '`new {{class}}()` ignores the returned {{what}}, so the caller still gets a half-built `{{class}}`',
      label: 'only stops the set-up',
      help: 'throw an error, or refuse in a static factory before calling `new`',
    },
    throws: {
      problem: "`new {{class}}()` throws a TypeError here: a subclass's constructor may not return {{what}}",
      label: 'not an object',
      help: 'throw an error of your own, or refuse in a static factory before calling `new`',
    },
    promise: {
      problem:
        '`new {{class}}()` gives {{what}} in place of the new instance, so the members are missing until it is awaited',
      label: 'replaces the new instance',
      help: 'do the waiting in a `static async` factory',
    },
    proxy: {
      problem:
        '`new {{class}}()` gives a proxy that does not have {{what}}, so the methods that need it throw a TypeError',
      label: 'becomes the `this` of each method',
      help: 'in the `get` trap, read from the target and bind methods to it',
    },
  },
  *check(file, options) {
    const allowed = (options.allow ?? []) as readonly (string | undefined)[];
    for (const cls of classesIn(file)) {
      const construction = returningConstructionOf(cls);
      if (!construction || !actsAsConstructor(cls, construction.trace)) continue;
      const { trace, own } = construction;
      for (const { node, value, guards } of trace.returns) {
        const isTruthy = guards.some((guard) => showsFalsy({ ...guard, holds: !guard.holds }, value));
        const result = (node as ts.ReturnStatement).expression;
        if (result && own.isDeclaredVariable(result)) continue;
        const candidates = alternatives(value).filter(
          (option) => option.kind !== 'computed' || !own.isDeclaredResult(option),
        );
        const fault = candidates
          .flatMap((option) => (own.includes(option) ? [] : alternatives(resolved(option))))
          .filter((option) => !(isTruthy && isNothing(option)))
          .map((option) => result && faultOf(option, result, cls, own))
          .find((each) => each && !allowed.includes(each.allowedAs));
        if (fault) yield { at: node, messageId: fault.messageId, values: { class: cls.name, what: fault.what } };
      }
    }
  },
});
