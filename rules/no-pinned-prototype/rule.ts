import { classesIn, subclassesIn } from '../../src/model/classes/classes.js';
import { extensionOf } from '../../src/model/construction/extends-clauses.js';
import { isBuiltAsWritten, pinOf } from './pinned-prototypes.js';
import { defineRule } from '../../src/rule-kit/contract.js';
import { useNewTarget } from './edits.js';

export default defineRule({
  messages: {
    inherited: {
      problem:
        'the constructor of `{{base}}` turns each `{{class}}` into a plain `{{leftAs}}`, so `instanceof {{class}}` fails{{loss}}',
      label: 'its constructor resets the prototype',
      help: 'set `new.target.prototype` in `{{base}}`, or set the prototype again after `super()`',
    },
    misnamed: {
      problem: 'this turns each new `{{class}}` into a plain `{{leftAs}}`, so `instanceof {{class}}` fails{{loss}}',
      label: 'names another class',
      help: 'set `new.target.prototype`, or leave the prototype alone',
    },
  },
  *check(file) {
    for (const cls of new Set([...classesIn(file), ...subclassesIn(file)])) {
      const pin = isBuiltAsWritten(cls) ? pinOf(cls) : undefined;
      if (!pin) continue;
      const { by, event, leftAs, lost } = pin;
      const loss = lost ? ` and its \`${lost.key}\` is lost` : '';
      const values = { class: cls.name, base: by.name, leftAs, loss };
      const suggestions = useNewTarget(pin, cls, file);
      if (by.node === cls.node) {
        if (!cls.application) yield { at: pin.step, messageId: 'misnamed', values, suggestions };
        continue;
      }
      yield {
        at: extensionOf(cls),
        messageId: 'inherited',
        values,
        related: [{ at: event.node, label: `sets the prototype of \`${leftAs}\`, whichever class is built` }],
        cause: { at: event.node, problem: `this turns the instances of each subclass into a plain \`${leftAs}\`` },
        suggestions,
      };
    }
  },
});
