import type { Harm } from './harm.js';
import { bypassesIn } from './bypasses.js';
import { outsideProxiesIn } from './outside-proxies.js';
import type { PrivateNeed } from './private-needs.js';
import { titleOfMember } from '../../src/model/construction/member-traces.js';
import { shown } from '../../src/model/syntax/names.js';
import type * as ts from '../../src/project/typescript.js';
import { defineRule, onePerNode, type Report } from '../../src/rule-kit/contract.js';

function evidenceFor(node: ts.Node, need: PrivateNeed, harm: Harm | undefined): Report['related'] {
  const user = titleOfMember(need.member);
  const label = harm?.how === 'used' ? `\`${user}\` is run on it here` : 'it is handed on here';
  return [
    ...(harm && harm.at !== node ? [{ at: harm.at, label }] : []),
    { at: need.at, label: `\`${user}\` needs \`${shown(need.key)}\` here` },
  ];
}

function* findingsIn(file: ts.SourceFile): Generator<Report<'bypass' | 'proxy' | 'reactive'>> {
  for (const { node, cls, missing, harm } of bypassesIn(file)) {
    const failure = harm ? `\`${titleOfMember(harm.need.member)}\` throws` : 'the methods that use it throw';
    yield {
      at: node,
      messageId: 'bypass',
      values: { class: cls.name, member: shown((harm?.need ?? missing).key), failure },
      related: harm
        ? evidenceFor(node, harm.need, harm)
        : [{ at: missing.node, label: 'only a constructor can add this' }],
      onlyPossible: !harm,
    };
  }
  for (const { node, wrapper, cls, need, harm } of outsideProxiesIn(file)) {
    yield {
      at: node,
      messageId: wrapper ? 'reactive' : 'proxy',
      values: { class: cls.name, member: shown(need.key), user: titleOfMember(need.member), wrapper: wrapper ?? '' },
      related: evidenceFor(node, need, harm),
      onlyPossible: !harm,
      cause: {
        at: need.at,
        problem: `\`${titleOfMember(need.member)}\` throws on a proxy, which lacks \`${shown(need.key)}\``,
      },
    };
  }
}

export default defineRule({
  messages: {
    bypass: {
      problem: 'this `{{class}}` is made without its constructor, so it has no `{{member}}` and {{failure}}',
      label: 'gets the prototype only',
      help: 'build it with `new {{class}}(…)`, then copy the data in',
    },
    proxy: {
      problem: 'this proxy of a `{{class}}` does not have its `{{member}}`, so `{{user}}` throws a TypeError on it',
      label: 'becomes the `this` of the methods and accessors',
      help: 'in the traps, read from and write to the target, and bind methods to it',
    },
    reactive: {
      problem:
        'Vue makes a proxy of a `{{class}}` in `{{wrapper}}()`, and that does not have its `{{member}}`, so `{{user}}` throws a TypeError',
      label: 'wraps the instance in a proxy',
      help: 'pass the instance through `markRaw`, or hold it in a `shallowRef`',
    },
  },
  check: (file) => onePerNode(findingsIn(file)),
});
