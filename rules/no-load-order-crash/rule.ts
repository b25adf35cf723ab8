import { outlineOf } from '../../src/model/syntax/outline.js';
import { currentSession } from '../../src/project/session.js';
import * as ts from '../../src/project/typescript.js';
import { defineRule } from '../../src/rule-kit/contract.js';
import { crashesIn } from './crashes.js';

const help = '{{repair}}';

export default defineRule({
  messages: {
    uninitialised: {
      problem: '`{{name}}` is read before {{owner}} has set it, which throws a `ReferenceError`{{orElse}} {{when}}',
      label: 'read while the modules load',
      help,
    },
    undefined: {
      problem: '`{{name}}` is used before {{owner}} has exported it, which throws a `TypeError` {{when}}',
      label: 'not there yet while the modules load',
      help,
    },
    passedOn: {
      problem: '`{{name}}` is read before {{owner}} has exported it, and gives `undefined` {{when}}',
      label: '`undefined` while the modules load',
      help,
    },
    kept: {
      problem: '`{{name}}` was copied before {{owner}} had set its exports, and stays without them {{when}}',
      label: 'uses the copy that was taken too early',
      help,
    },
  },

  *check(file, { entries = [] }) {
    if (!/\b(?:import|require|from)\b/.test(file.text)) return;
    for (const crash of currentSession().ask(crashesIn, file, JSON.stringify(entries))) {
      const at = nodeAt(file, crash.pos, crash.end);
      if (!at) continue;
      const { harm, values, declaration, cut, chain, isProven } = crash;
      yield {
        at,
        messageId: harm,
        values,
        related: declaration ? [{ at: declaration, label: 'this has not run yet' }] : [],
        chain,
        onlyPossible: !isProven,
        cause: cut && { at: cut, problem: 'this import closes a cycle, in which exports are used before they are set' },
      };
    }
  },
});

/** The project's answer is about a tree of its own, so the node is found again by its place. */
function nodeAt(file: ts.SourceFile, pos: number, end: number): ts.Node | undefined {
  outlineOf(file);
  let node: ts.Node | undefined = file;
  while (node && (node.pos !== pos || node.end !== end)) {
    node = ts.forEachChild(node, (child) => (child.pos <= pos && end <= child.end ? child : undefined));
  }
  return node;
}
