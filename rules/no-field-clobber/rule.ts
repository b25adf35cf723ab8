import { subclassesIn } from '../../src/model/classes/classes.js';
import { isDecorated } from '../../src/model/classes/members.js';
import { type Clobber, clobbersIn } from './clobbers.js';
import { currentSession } from '../../src/project/session.js';
import type * as ts from '../../src/project/typescript.js';
import { defineRule } from '../../src/rule-kit/contract.js';
import { isTypeScript } from '../../src/rule-kit/text-edits.js';
import { repairOf, takesDeclare } from './edits.js';

const help = '{{repair}}, so that it creates no property{{assumption}}';

function assumptionAbout({ field }: Clobber, isDisputed: boolean): string {
  if (isDisputed) return " (the project's builds differ, and only some of them do this)";
  const { isAssumed, builds } = currentSession().fieldsOf(field.getSourceFile());
  const isGuessed = isAssumed && builds.length === 1;
  return isGuessed ? ' (no tsconfig applies, so `useDefineForClassFields` is taken to be on)' : '';
}

/** Whether one of the builds that could apply leaves the field harmless. An initialiser overwrites under them all. */
function isHarmlessInSomeBuild({ kind, field }: Clobber): boolean {
  return currentSession()
    .fieldsOf(field.getSourceFile())
    .builds.some(({ defines, createsBare }) => {
      const isCreated = createsBare === 'all' || (createsBare === 'decorated' && isDecorated(field));
      return (!field.initializer && !isCreated) || (!defines && (kind === 'bypasses' || kind === 'hidesLit'));
    });
}

function repairWordsFor(field: ts.PropertyDeclaration): string {
  if (takesDeclare(field)) return 'mark the field `declare`';
  return `remove the declaration${isTypeScript(field) ? " (an `interface` of the class's name can keep its type)" : ''}`;
}

const causeLabels: Record<Clobber['kind'], string> = {
  erases: 'set here first',
  mayErase: 'set here first',
  overwrites: 'set here first',
  hides: 'the hidden member',
  bypasses: 'the hidden accessor',
  hidesLit: 'this makes the accessor',
};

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
    overwrites: {
      problem:
        'the initialiser of `{{field}}` overwrites what the constructor of `{{base}}` has copied from its argument',
      label: 'runs after `super()`',
      help: 'set the default in the constructor, with `this.{{field}} ??= …`, and {{repair}}',
    },
    bypasses: {
      problem: 'the field `{{field}}` hides the accessor of `{{base}}`, so its setter never runs',
      label: 'hides the inherited accessor',
      help: 'assign `this.{{field}}` in the constructor, and {{repair}}{{assumption}}',
    },
    hidesLit: {
      problem: 'the field `{{field}}` hides the accessor that Lit makes, so a change of it renders nothing',
      label: 'hides the reactive property',
      help: '{{litRepair}}{{assumption}}',
    },
  },
  *check(file) {
    for (const cls of subclassesIn(file)) {
      for (const clobber of clobbersIn(cls)) {
        const { kind, key, field, base, at, evidence } = clobber;
        const isHere = field.getSourceFile() === file;
        const repair = repairWordsFor(field);
        const isDisputed = isHarmlessInSomeBuild(clobber);
        yield {
          at: isHere ? field : cls.application!,
          messageId: kind,
          values: {
            field: key,
            base,
            repair,
            litRepair: isDecorated(field)
              ? 'declare it with `accessor`, or turn `useDefineForClassFields` off'
              : `give it its first value in the constructor, and ${repair}`,
            assumption: assumptionAbout(clobber, isDisputed),
          },
          related: [
            ...(isHere ? [] : [{ at: field, label: 'the mixin declares it here' }]),
            ...(at ? [{ at, label: causeLabels[kind] }] : []),
            ...(evidence
              ? [{ at: evidence, label: kind === 'overwrites' ? 'callers pass it' : 'this never sees the value' }]
              : []),
          ],
          onlyPossible: isDisputed,
          cause:
            at && kind === 'mayErase'
              ? {
                  at,
                  problem: `fields of its subclasses reset what the constructor of \`${base}\` copies from its argument`,
                }
              : undefined,
          suggestions: isHere ? repairOf(clobber) : undefined,
        };
      }
    }
  },
});
