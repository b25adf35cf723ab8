import { classesIn } from '../../src/model/classes/classes.js';
import { outerAliasesOf } from './outer-aliases.js';
import { assignmentsToThisIn, lostRebindingsOf } from './rebindings.js';
import { nameOf } from '../../src/model/syntax/names.js';
import { lastStepIn } from '../../src/model/trace/events.js';
import { defineRule, type Report } from '../../src/rule-kit/contract.js';

export default defineRule({
  messages: {
    dropped: {
      problem: 'assigning to `{{name}}` does not replace the `{{class}}` being built, and the new value is dropped',
      label: 'only the variable changes',
      help: 'copy the fields with `Object.assign(this, …)`, or choose the object in a static factory',
    },
    misdirected: {
      problem: '`{{name}}` no longer names `this`, so the fields meant for the new `{{class}}` land on another object',
      label: 'only the variable changes',
      help: 'write the fields to `this`, or choose the object in a static factory',
    },
    outer: {
      problem: 'each `new {{class}}()` re-points the one variable `{{name}}`, so older instances act on the newest',
      label: 'shared by all instances',
      help: 'use `this` and arrow functions, or declare `const {{name}} = this` where it is used',
    },
    direct: {
      problem: '`this` cannot be assigned to: the file fails to load with a SyntaxError',
      label: 'not a variable',
      help: 'copy the fields with `Object.assign(this, …)`, or choose the object in a static factory',
    },
  },
  *check(file): Generator<Report<'dropped' | 'misdirected' | 'outer' | 'direct'>> {
    for (const at of assignmentsToThisIn(file)) yield { at, messageId: 'direct', values: {} };
    for (const cls of classesIn(file)) {
      for (const { event, strayWrite } of lostRebindingsOf(cls)) {
        const { name } = event.binding;
        const at = lastStepIn(file, event) ?? cls.node;
        const helper = nameOf(event.frame.node) ?? 'the helper';
        yield {
          at,
          messageId: strayWrite ? 'misdirected' : 'dropped',
          values: { name, class: cls.name },
          related: [
            ...(at === event.node ? [] : [{ at: event.node, label: `\`${helper}\` re-points \`${name}\` here` }]),
            ...(strayWrite ? [{ at: strayWrite, label: 'this sets up the other object' }] : []),
          ],
        };
      }
      for (const { name, write, use } of outerAliasesOf(cls)) {
        yield {
          at: write,
          messageId: 'outer',
          values: { name, class: cls.name },
          related: [{ at: use, label: 'an older instance uses it as its own `this`' }],
        };
      }
    }
  },
});
