import { classesIn } from '../../src/model/classes/classes.js';
import { discardsOf } from './discarded-instances.js';
import { quote } from '../../src/model/syntax/names.js';
import { defineRule } from '../../src/rule-kit/contract.js';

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
    for (const cls of classesIn(file)) {
      for (const { node, made } of discardsOf(cls)) {
        const values = { class: cls.name, code: quote(node) };
        if (made) yield { at: node, messageId: 'dropped', values: { ...values, made: made.name } };
        else yield { at: node, messageId: 'borrowed', values };
      }
    }
  },
});
