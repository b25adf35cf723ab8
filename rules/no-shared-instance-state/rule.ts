import { type Leak, leaksIn } from '../../src/model/sharing/leaks.js';
import { storyOf } from '../../src/model/sharing/story.js';
import { siteOf } from '../../src/model/sharing/uses.js';
import { hopOf } from '../../src/model/sharing/values.js';
import { quote, shown } from '../../src/model/syntax/names.js';
import { isFunction } from '../../src/model/syntax/nodes.js';
import { bodyOf } from '../../src/model/syntax/outline.js';
import { routineOf } from '../../src/model/classes/routines.js';
import * as ts from '../../src/project/typescript.js';
import { defineRule } from '../../src/rule-kit/contract.js';
import { repairOf } from './edits.js';

/** A constructor, or a function that makes an instance or a closure from what it merges. */
function makesInstance({ change: { host } }: Leak): boolean {
  if (!isFunction(host)) return ts.isClassLike(host);
  return routineOf(host).role === 'constructor' || bodyOf(host).creations.length + bodyOf(host).functions.length > 0;
}

/** The way from an instance to the shared object: `config.headers`. */
function fieldOf({ change, route }: Leak, { field, inner }: Record<string, string>): string {
  const isNamed = route === 'prototype' || hopOf(change, 'field')?.key !== undefined;
  const held = change.route.flatMap(({ kind, key }) => (kind === 'held' && key ? [shown(key)] : [])).reverse();
  const start = isNamed ? [field] : [];
  return (
    [...start, ...(route === 'nested' ? held : route === 'shallow' ? [inner] : [])].join('.').replace('.[', '[') ||
    field!
  );
}

export default defineRule({
  messages: {
    prototype: {
      problem: '`{{field}}` is one object on the prototype, so a change through one instance shows in all of them',
      label: 'shared by all instances',
      help: 'create it in the constructor: `this.{{field}} = …`',
    },
    field: {
      problem:
        '`{{name}}` becomes `{{field}}` of each `{{class}}` and is changed in place, so all instances see the change',
      label: 'shared by all instances',
      help: 'give each instance a copy of `{{part}}`',
    },
    nested: {
      problem:
        '`{{name}}` becomes `{{field}}` of each `{{class}}` and is changed in place, so all instances see the change',
      label: 'shared by all instances',
      help: 'give each instance a copy of `{{part}}`',
    },
    shallow: {
      problem:
        'the copy of `{{name}}` is shallow, so `{{field}}` is one object for each `{{class}}`, and it is changed in place',
      label: 'its `{{inner}}` is not copied',
      help: 'copy `{{part}}` too, or build the defaults in a function',
    },
    alias: {
      problem: 'this writes into `{{part}}` itself, and no copy, so the change shows up in every later call',
      label: 'changes `{{part}}`',
      help: 'start from a copy of `{{part}}`',
    },
    aliasOfPart: {
      problem: 'this writes into `{{part}}`, which the copy shares, so the change shows up in every later call',
      label: 'changes `{{part}}`',
      help: 'copy `{{part}}` too, or build the defaults in a function',
    },
    mergeInCall: {
      problem: "`{{merge}}` writes one call's values into `{{part}}`, so they show up in every later call",
      label: 'changes `{{part}}`',
      help: 'merge `{{part}}` and the values into a new object, as in `Object.assign({}, {{part}}, …)`',
    },
    merge: {
      problem: "`{{merge}}` writes the caller's values into `{{part}}`, so they become the defaults of every instance",
      label: 'changes `{{part}}`',
      help: 'merge `{{part}}` and the values into a new object, as in `Object.assign({}, {{part}}, …)`',
    },
    filled: {
      problem: '`fill` puts the one `{{name}}` in every place, so a change to one entry shows in all of them',
      label: 'one object for all entries',
      help: 'make one for each place: `Array.from({ length }, () => …)`',
    },
    singleton: {
      problem:
        'each new instance writes its own setting into `{{part}}`, which all instances use, so the last one wins',
      label: 'changes it for earlier instances too',
      help: 'keep the setting in the instance, or give each instance an object of its own',
    },
  },
  *check(file) {
    for (const leak of leaksIn(file)) {
      const { route, change } = leak;
      if (route === 'handedOut' || route === 'memoised') continue;
      const story = storyOf(leak);
      const site = siteOf(change);
      const merge = quote(ts.isCallExpression(site) ? site.expression : site);
      yield {
        ...story,
        messageId: route === 'merge' && !makesInstance(leak) ? 'mergeInCall' : route,
        values: { ...story.values, field: fieldOf(leak, story.values), merge },
        suggestions: repairOf(leak, file),
      };
    }
  },
});
