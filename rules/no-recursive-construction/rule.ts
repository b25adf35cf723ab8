import { classesIn } from '../../src/model/classes/classes.js';
import { cyclesOf } from '../../src/model/construction/cycles.js';
import { quote } from '../../src/model/syntax/names.js';
import { defineRule } from '../../src/rule-kit/contract.js';

export default defineRule({
  messages: {
    itself: {
      problem: '`new {{class}}()` runs `{{code}}`, which builds another and gets here again, until the stack overflows',
      label: 'starts the same construction again',
      help: 'make it `static` or a lazy getter, or give the recursion a case that ends it',
    },
    dispatch: {
      problem:
        '`{{code}}` runs the constructor of `{{class}}` again, which takes the same branch, until the stack overflows',
      label: 'its `super()` comes back here',
      help: 'pick the subclass only if `new.target === {{class}}`, or in a static factory',
    },
    slot: {
      problem:
        '`{{code}}` finds no instance while the constructor still runs, so it builds another, until the stack overflows',
      label: 'the slot is not filled yet',
      help: 'use `this` here, or make the call after the instance is stored',
    },
  },
  *check(file) {
    for (const cls of classesIn(file)) {
      for (const { creation, start, through } of cyclesOf(cls)) {
        if (start?.getSourceFile() !== file) continue;
        yield {
          at: start,
          messageId: through === 'subclass' ? 'dispatch' : through,
          values: { class: cls.name, code: quote(start) },
          related: start === creation.node ? [] : [{ at: creation.node, label: 'the next instance is built here' }],
        };
      }
    }
  },
});
