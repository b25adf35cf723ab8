import { classAround } from '../../src/model/classes/routines.js';
import { nameOf } from '../../src/model/syntax/names.js';
import { thisScopeOf, userOf } from '../../src/model/syntax/nodes.js';
import { addTo, outlineOf } from '../../src/model/syntax/outline.js';
import type { Binding } from '../../src/model/syntax/scope.js';
import type * as ts from '../../src/project/typescript.js';
import { defineRule, onePerNode, type Report } from '../../src/rule-kit/contract.js';
import { type Alias, aliasesIn, isOuter } from './aliases.js';
import { repairsFor } from './edits.js';
import { type Harm, harmOf } from './harm.js';
import { sharedAliasesAmong } from './outer-aliases.js';
import { type Rebinding, rebindingsOf } from './rebindings.js';
import { isSetUpCode } from './set-up.js';

// The bug: a variable that holds `this` is given another object, and either that object never takes the instance's
// place, or code that means the instance gets it.

type Id = Harm['kind'] | 'outer' | 'direct';

const useLabels = {
  misdirected: 'this acts on the other object',
  captured: 'this runs later, and gets the other object',
};

function reportOf(rebinding: Rebinding, harm: Harm, file: ts.SourceFile): Report<Id> {
  const { alias, write, method } = rebinding;
  const { name, owner } = alias.variable;
  const cls = classAround(method)?.name;
  const isBeingBuilt = isSetUpCode(method) && !write.callback;
  const isHere = write.node.getSourceFile() === file;
  const helper = isHere
    ? []
    : [{ at: write.node, label: `\`${nameOf(owner!) ?? 'the helper'}\` re-points \`${name}\` here` }];
  return {
    at: isHere ? write.node : alias.call!,
    messageId: harm.kind,
    values: {
      name,
      instance: !cls ? 'the object that `this` is' : `the \`${cls}\`${isBeingBuilt ? ' being built' : ''}`,
      choose: isBeingBuilt ? 'choose the object in a static factory' : 'return the new object for the caller to keep',
    },
    related: [...helper, ...(harm.use ? [{ at: userOf(harm.use), label: useLabels[harm.kind] }] : [])],
    suggestions: repairsFor(rebinding),
  };
}

function* reportsIn(file: ts.SourceFile): Generator<Report<Id>> {
  for (const at of outlineOf(file).writesToThis) yield { at, messageId: 'direct', values: {} };
  const groups = new Map<Binding | Alias, Alias[]>();
  for (const alias of aliasesIn(file)) addTo(groups, alias.call ? alias : alias.variable, alias);
  for (const aliases of groups.values()) {
    const own = aliases.filter((alias) => !isOuter(alias));
    for (const rebinding of rebindingsOf(own.length ? own : aliases)) {
      const harm = harmOf(rebinding);
      if (harm) yield reportOf(rebinding, harm, file);
    }
    for (const { alias, host, use } of own.length ? [] : sharedAliasesAmong(aliases)) {
      const setter = thisScopeOf(alias.self)!;
      const call =
        host.cls && isSetUpCode(setter)
          ? `\`new ${host.name}()\``
          : nameOf(setter)
            ? `call of \`${nameOf(setter)}()\``
            : 'call';
      yield {
        at: alias.node,
        messageId: 'outer',
        values: { name: alias.variable.name, call, variable: alias.variable.declaration ? 'variable' : 'global' },
        related: [{ at: userOf(use), label: 'an older instance uses it as its own `this`' }],
      };
    }
  }
}

export default defineRule<Id>({
  messages: {
    dropped: {
      problem: 'assigning to `{{name}}` does not replace {{instance}}, which stays as it was',
      label: 'only the variable changes',
      help: 'copy the fields with `Object.assign(this, …)`, or {{choose}}',
    },
    misdirected: {
      problem: '`{{name}}` no longer names `this`, so what is meant for {{instance}} lands on another object',
      label: 'only the variable changes',
      help: 'give the other object a variable of its own, copy its fields with `Object.assign(this, …)`, or {{choose}}',
    },
    captured: {
      problem: '`{{name}}` no longer names `this`, so a callback that takes it for {{instance}} gets another object',
      label: 'changes what the callback sees',
      help: 'give the other object a variable of its own, or copy its fields with `Object.assign({{name}}, …)`',
    },
    outer: {
      problem: 'each {{call}} re-points the one {{variable}} `{{name}}`, so older instances act on the newest',
      label: 'shared by all instances',
      help: 'use `this` and arrow functions, or declare `const {{name}} = this` where it is used',
    },
    direct: {
      problem: '`this` cannot be assigned to: the file fails to load with a SyntaxError',
      label: 'not a variable',
      help: 'copy the fields with `Object.assign(this, …)`, or choose the object in a static factory',
    },
  },
  check: (file) => onePerNode(reportsIn(file)),
});
