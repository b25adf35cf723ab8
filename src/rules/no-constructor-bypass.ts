import { bypassesIn } from '../model/construction/bypasses.js';
import { shown } from '../model/syntax/names.js';
import { defineRule } from './contract.js';

export default defineRule({
  messages: {
    bypass: {
      problem:
        'this `{{class}}` is made without its constructor, so it has no `{{member}}` and the methods that use it throw',
      label: 'gets the prototype only',
      help: 'build it with `new {{class}}(…)`, then copy the data in',
    },
  },
  *check(file) {
    for (const { node, cls, missing } of bypassesIn(file)) {
      yield {
        at: node,
        messageId: 'bypass',
        values: { class: cls.name, member: shown(missing.key) },
        related: [{ at: missing.node, label: 'only a constructor can add this' }],
      };
    }
  },
});
