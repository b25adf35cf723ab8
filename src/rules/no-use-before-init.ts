import { subclassesIn } from '../model/classes/classes.js';
import { type EarlyUse, earlyUsesIn } from '../model/order/early-uses.js';
import { siteOfUse, wayOf } from '../model/order/ways.js';
import { shown } from '../model/syntax/names.js';
import type * as ts from '../project/typescript.js';
import { defineRule, onePerNode, type Report } from './contract.js';

function report(use: EarlyUse, at: ts.Node): Report<EarlyUse['kind']> {
  const { kind, key, owner, access, setAt } = use;
  const { start, firstStep, through } = wayOf(use);
  return {
    at,
    messageId: kind,
    values: {
      field: shown(key),
      class: owner.name,
      base: start,
      way: [`new ${start}()`, ...through].map((name) => `\`${name}\``).join(' → '),
    },
    related: [
      { at: firstStep, label: `the constructor of \`${start}\` gets there from here` },
      ...(at === access.node ? [] : [{ at: access.node, label: 'the access is here' }]),
      { at: setAt, label: kind === 'erased' ? 'this then overwrites it' : 'this runs only afterwards' },
    ],
  };
}

function* reportsIn(file: ts.SourceFile): Generator<Report<EarlyUse['kind']>> {
  for (const cls of subclassesIn(file)) {
    for (const use of earlyUsesIn(cls)) {
      const at = siteOfUse(use, cls, file);
      if (at) yield report(use, at);
    }
  }
}

const help =
  'pass the value to `super()`, or have the call made after construction, by a static factory or by `{{class}}` itself';

export default defineRule({
  messages: {
    read: {
      problem: '`{{field}}` is still `undefined` here: {{way}} runs before `{{class}}` sets its fields',
      label: 'read before it is set',
      help,
    },
    private: {
      problem: '`new {{class}}()` throws a TypeError: {{way}} uses `{{field}}` before the instance has it',
      label: 'does not exist yet',
      help,
    },
    erased: {
      problem: 'this write to `{{field}}` is lost: {{way}} runs before the field initialiser of `{{class}}`',
      label: 'overwritten afterwards',
      help: 'remove the declaration of the field (in TypeScript, make it `declare`), or set the value after `super()`',
    },
  },
  check: (file) => onePerNode(reportsIn(file)),
});
