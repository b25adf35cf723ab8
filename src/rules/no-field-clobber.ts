import { subclassesIn } from '../model/classes/classes.js';
import { clobbersIn } from '../model/order/clobbers.js';
import { currentSession } from '../project/session.js';
import type * as ts from '../project/typescript.js';
import { defineRule } from './contract.js';
import { createNoProperty } from './edits/no-field-clobber.js';
import { isTypeScript } from './edits/text-edits.js';

const help = '{{repair}}, so that it creates no property{{assumption}}';

function assumptionAbout(field: ts.Node): string {
  const isAssumed = isTypeScript(field) && !currentSession().isConfigured(field.getSourceFile());
  return isAssumed ? ' (no tsconfig applies, so `useDefineForClassFields` is taken to be on)' : '';
}

export default defineRule({
  messages: {
    erases: {
      problem: 'declaring `{{field}}` resets it to `undefined` after the constructor of `{{base}}` has set it',
      label: 'runs after `super()`',
      help,
    },
    mayErase: {
      problem:
        'declaring `{{field}}` resets it to `undefined` after the constructor of `{{base}}` has copied it from its argument',
      label: 'runs after `super()`',
      help,
    },
    hides: {
      problem: 'declaring `{{field}}` gives each instance an `undefined` property that hides `{{field}}` of `{{base}}`',
      label: 'hides the inherited member',
      help,
    },
  },
  *check(file) {
    for (const cls of subclassesIn(file)) {
      for (const { kind, key, field, base, at } of clobbersIn(cls)) {
        const isHere = field.getSourceFile() === file;
        yield {
          at: isHere ? field : cls.application!,
          messageId: kind,
          values: {
            field: key,
            base,
            repair: isTypeScript(field) ? 'mark the field `declare`' : 'remove the declaration',
            assumption: assumptionAbout(field),
          },
          related: [
            ...(isHere ? [] : [{ at: field, label: 'the mixin declares it here' }]),
            ...(at ? [{ at, label: kind === 'hides' ? 'the hidden member' : 'set here first' }] : []),
          ],
          suggestions: isHere ? createNoProperty(field) : undefined,
        };
      }
    }
  },
});
