import { classesIn } from '../../src/model/classes/classes.js';
import { extensionOf } from '../../src/model/construction/extends-clauses.js';
import { inheritedFactoryCallsIn } from './inherited-factories.js';
import { inheritedMethodCallsIn } from './inherited-methods.js';
import { brokenResultTypesOf } from './receiver-results.js';
import { nameOf, shown } from '../../src/model/syntax/names.js';
import type * as ts from '../../src/project/typescript.js';
import { defineRule, type Report } from '../../src/rule-kit/contract.js';
import { buildReceiver } from './edits.js';

const causeAt = (creation: ts.Node, base: string): Report['cause'] => ({
  at: creation,
  problem: `this always builds \`${base}\`, also where a subclass inherits the method`,
});

export default defineRule({
  messages: {
    inherited: {
      problem:
        '`{{class}}.{{method}}()` gives an instance of `{{base}}`, not of `{{class}}`: the inherited factory names its class',
      label: 'not an instance of `{{class}}`',
      help: 'write `new this(…)` in `{{base}}.{{method}}`, override it in `{{class}}`, or call it on `{{base}}`',
    },
    method: {
      problem:
        '`{{method}}()` on a `{{class}}` gives a plain `{{base}}`, which has no `{{member}}`: the inherited method names its class',
      label: 'not an instance of `{{class}}`',
      help: 'write `new this.constructor(…)` in `{{base}}`, or override `{{method}}` in `{{class}}`',
    },
    declared: {
      problem:
        "`{{method}}()` is declared to return its receiver's type but runs `new {{base}}()`, so a subclass is lost",
      label: 'never the subclass',
      help: 'build it with `new {{receiver}}(…)`, or declare the result as `{{base}}`',
    },
  },
  *check(file): Generator<Report<'inherited' | 'method' | 'declared'>> {
    for (const { call, name, subclass, factory, creations, isStored } of inheritedFactoryCallsIn(file)) {
      const base = factory.cls.name;
      const isSimple = creations.length === 1 && !isStored;
      yield {
        at: call,
        messageId: 'inherited',
        values: { class: subclass.name, base, method: name },
        related: [{ at: creations[0]!, label: `always builds \`${base}\` itself` }],
        cause: causeAt(creations[0]!, base),
        suggestions: isSimple ? buildReceiver(creations[0]!, factory, file) : undefined,
      };
    }
    for (const { call, subclass, method, creations, use } of inheritedMethodCallsIn(file)) {
      const { owner, key, fn } = method;
      const routine = { role: 'method', fn: fn!, cls: owner } as const;
      yield {
        at: call,
        messageId: 'method',
        values: { class: subclass.name, base: owner.name, method: shown(key), member: shown(use.key) },
        related: [
          { at: creations[0]!, label: `always builds \`${owner.name}\` itself` },
          { at: use.node, label: `only a \`${subclass.name}\` has \`${shown(use.key)}\`` },
        ],
        cause: causeAt(creations[0]!, owner.name),
        suggestions: creations.length === 1 ? buildReceiver(creations[0]!, routine, file) : undefined,
      };
    }
    for (const cls of classesIn(file)) {
      for (const { method, creation, built, heir } of brokenResultTypesOf(cls)) {
        yield {
          at: creation,
          messageId: 'declared',
          values: {
            base: built.name,
            method: nameOf(method.fn) ?? '',
            receiver: method.role === 'static' ? 'this' : 'this.constructor',
          },
          related: heir && [{ at: extensionOf(heir), label: `\`${heir.name}\` inherits it` }],
          suggestions: buildReceiver(creation, method, file),
          onlyPossible: !heir,
          cause: causeAt(creation, built.name),
        };
      }
    }
  },
});
