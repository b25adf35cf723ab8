import { classesIn } from '../../src/model/classes/classes.js';
import { startOfChain } from './background-work.js';
import { titleOfMember } from '../../src/model/construction/member-traces.js';
import { ownPartIn, unawaitedSetUpsOf } from './unawaited-setups.js';
import { quote, shown } from '../../src/model/syntax/names.js';
import { defineRule } from '../../src/rule-kit/contract.js';
import { keepAndAwait } from './edits.js';

export default defineRule({
  messages: {
    unawaited: {
      problem:
        'nothing waits for `{{work}}`, which sets `{{field}}` only later, so `{{member}}` fails with a TypeError if it is used soon after `new {{class}}()`',
      label: 'still running when the constructor returns',
      help: 'keep the promise and await it where `{{field}}` is needed, or do the waiting in a `static async` factory',
    },
  },
  *check(file) {
    for (const cls of classesIn(file)) {
      for (const setUp of unawaitedSetUpsOf(cls)) {
        const at = ownPartIn(setUp, cls);
        if (!at) continue;
        const { work, write, uses } = setUp;
        const use = uses[0]!;
        const field = shown(use.key);
        const member = titleOfMember(use.member);
        const steps = [
          { at: work.start, label: 'the construction starts the work here' },
          { at: write.node, label: `\`${field}\` is set here, after a wait` },
          { at: use.at, label: `\`${member}\` uses it with no test` },
        ];
        yield {
          at,
          messageId: 'unawaited',
          values: { class: cls.name, work: quote(startOfChain(work.start)), field, member },
          related: steps.filter((step) => step.at !== at),
          cause: { at: work.start, problem: 'nothing waits for this work, which sets a field that methods need' },
          suggestions: keepAndAwait(setUp, cls),
        };
      }
    }
  },
});
