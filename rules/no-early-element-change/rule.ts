import { subclassesIn } from '../../src/model/classes/classes.js';
import { creationOf } from './creations.js';
import { earlyChangesOf, ownStepOf } from './element-changes.js';
import { titleOfElement } from './element-signs.js';
import { wayTo } from '../../src/model/trace/events.js';
import type * as ts from '../../src/project/typescript.js';
import { defineRule, onePerNode, type Report } from '../../src/rule-kit/contract.js';
import { moveToConnectedCallback } from './edits.js';

function* changesIn(file: ts.SourceFile): Generator<Report<'attribute' | 'child'>> {
  for (const cls of subclassesIn(file)) {
    for (const change of earlyChangesOf(cls)) {
      const { event, adds, bySetter: addition = event.node } = change;
      const at = ownStepOf(change, file);
      if (!at) continue;
      const [start] = wayTo(event);
      const creation = creationOf(cls);
      yield {
        at,
        messageId: adds,
        values: { class: titleOfElement(cls) },
        related: [
          ...(at === start ? [] : [{ at: start!, label: 'the construction leads there from here' }]),
          ...(at === addition ? [] : [{ at: addition, label: `the ${adds} is added here` }]),
          ...(creation?.node ? [{ at: creation.node, label: 'this fails' }] : []),
        ],
        onlyLikely: !creation,
        cause: {
          at: cls.constructorNode ?? cls.node,
          problem: `the construction of \`${titleOfElement(cls)}\` changes the element, so \`document.createElement\` fails`,
        },
        suggestions: moveToConnectedCallback(change, cls),
      };
    }
  }
}

export default defineRule({
  messages: {
    attribute: {
      problem:
        'this gives the element an attribute while `{{class}}` is being built, so `document.createElement` fails with a NotSupportedError',
      label: 'a new element may have no attribute',
      help: 'set it in `connectedCallback`, or use `attachInternals()` for a role and `:host` rules for a style',
    },
    child: {
      problem:
        'this gives the element a child while `{{class}}` is being built, so `document.createElement` fails with a NotSupportedError',
      label: 'a new element may have no child',
      help: 'add it in `connectedCallback`, or to a shadow root',
    },
  },
  check: (file) => onePerNode(changesIn(file)),
});
