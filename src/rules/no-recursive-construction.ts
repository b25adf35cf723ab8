import { classesIn } from '../model/classes/classes.js';
import { cyclesOf } from '../model/construction/cycles.js';
import { quote } from '../model/syntax/names.js';
import { framesOf, wayTo } from '../model/trace/events.js';
import { classOfInstance } from '../model/trace/identify.js';
import { defineRule } from './contract.js';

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
      for (const { creation, throughSlot } of cyclesOf(cls)) {
        const frames = framesOf(creation);
        // A step that only goes up to a base's constructor is not this class's doing.
        const at = wayTo(creation).find((_, index) => frames[index]!.home === cls && !frames[index + 1]?.level);
        if (!at || at.getSourceFile() !== file) continue;
        const made = classOfInstance(creation.value);
        yield {
          at,
          messageId: throughSlot ? 'slot' : made !== cls && made?.baseExpression ? 'dispatch' : 'itself',
          values: { class: cls.name, code: quote(at) },
          related: at === creation.node ? [] : [{ at: creation.node, label: 'the next instance is built here' }],
        };
      }
    }
  },
});
