import { classesIn } from '../model/classes/classes.js';
import { inheritedFactoryCallsIn } from '../model/construction/inherited-factories.js';
import { brokenResultTypesOf } from '../model/construction/receiver-results.js';
import { nameOf } from '../model/syntax/names.js';
import { defineRule, type Report } from './contract.js';
import { buildReceiver } from './edits/no-hardcoded-class.js';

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
  *check(file): Generator<Report<'inherited' | 'declared'>> {
    for (const { call, name, subclass, factory, creations, isStored } of inheritedFactoryCallsIn(file)) {
      const base = factory.cls.name;
      const isSimple = creations.length === 1 && !isStored;
      yield {
        at: call,
        messageId: 'inherited',
        values: { class: subclass.name, base, method: name },
        related: [{ at: creations[0]!, label: `always builds \`${base}\` itself` }],
        suggestions: isSimple ? buildReceiver(creations[0]!, factory, file) : undefined,
      };
    }
    for (const cls of classesIn(file)) {
      for (const { method, creation, built } of brokenResultTypesOf(cls)) {
        yield {
          at: creation,
          messageId: 'declared',
          values: {
            base: built.name,
            method: nameOf(method.fn) ?? '',
            receiver: method.role === 'static' ? 'this' : 'this.constructor',
          },
          suggestions: buildReceiver(creation, method, file),
        };
      }
    }
  },
});
