import { type ClassInfo } from '../../src/model/classes/class-info.js';
import { classesIn } from '../../src/model/classes/classes.js';
import { type WriteIntoDefaults, writesIntoDefaultsIn } from '../../src/model/state/aliased-defaults.js';
import { changedContainersOfClassLiteralsIn } from '../../src/model/state/class-literals.js';
import { mergesIn, type SharedMerge } from '../../src/model/state/merges-into-shared.js';
import { calleeOf } from '../../src/model/state/merges.js';
import { changedNestedContainersOf } from '../../src/model/state/nested-containers.js';
import {
  type ChangedPrototypeContainer,
  changedPrototypeContainersOf,
} from '../../src/model/state/prototype-containers.js';
import { isSharedOnPurpose } from '../../src/model/state/shared-containers.js';
import { changedSharedFieldsOf } from '../../src/model/state/shared-fields.js';
import { shown } from '../../src/model/syntax/names.js';
import { lastStepIn } from '../../src/model/trace/events.js';
import { nameOfSlot } from '../../src/model/trace/place-declarations.js';
import type * as ts from '../../src/project/typescript.js';
import { defineRule, onePerNode, type Report } from '../../src/rule-kit/contract.js';
import { copyForEachInstance, mergeIntoCopy } from './edits.js';

type Finding = Report<'prototype' | 'field' | 'nested' | 'shallow' | 'merge' | 'mergeInCall' | 'alias' | 'aliasOfPart'>;

function* onPrototype(containers: Iterable<ChangedPrototypeContainer>, file: ts.SourceFile): Generator<Finding> {
  for (const { key, node, write } of containers) {
    const at = node.getSourceFile() === file ? node : lastStepIn(file, write);
    if (!at) continue;
    const cause =
      at === node ? { at: write.node, label: 'changed in place here' } : { at: node, label: 'the one shared value' };
    yield { at, messageId: 'prototype', values: { field: shown(key) }, related: [cause] };
  }
}

function* inFields(cls: ClassInfo, file: ts.SourceFile): Generator<Finding> {
  for (const field of changedSharedFieldsOf(cls)) {
    const { key, shared, origin, write } = field;
    const use = shared.place.node;
    const at = [origin, use, write.node].find((node) => node.getSourceFile() === file);
    if (!at || isSharedOnPurpose(shared)) continue;
    yield {
      at,
      messageId: 'field',
      values: { name: nameOfSlot(shared.place), field: shown(key), class: cls.name },
      related: [
        { at: use, label: `becomes \`${shown(key)}\` of each instance` },
        { at: write.node, label: 'changed in place here' },
      ].filter((each) => each.at !== at),
      suggestions: copyForEachInstance(field, file),
    };
  }
}

function* inOwnObjects(cls: ClassInfo, file: ts.SourceFile): Generator<Finding> {
  for (const { key, inner, shared, isCopied, write } of changedNestedContainersOf(cls)) {
    const at = shared.place.node;
    if (at.getSourceFile() !== file) continue;
    yield {
      at,
      messageId: isCopied ? 'shallow' : 'nested',
      values: { name: nameOfSlot(shared.place), field: `${shown(key)}.${inner}`, inner, class: cls.name },
      related: [{ at: write.node, label: 'changed in place here' }],
    };
  }
}

function reportMerge(merge: SharedMerge): Finding {
  const { event, target, site } = merge;
  return {
    at: site,
    messageId: merge.makesInstance ? 'merge' : 'mergeInCall',
    values: { merge: calleeOf(event), name: nameOfSlot(target.place) },
    related: site === event.node ? [] : [{ at: event.node, label: 'the merge is here' }],
    suggestions: mergeIntoCopy(merge),
  };
}

function reportWrite({ write, shared, inner }: WriteIntoDefaults): Finding {
  return {
    at: write.node,
    messageId: inner === undefined ? 'alias' : 'aliasOfPart',
    values: { name: nameOfSlot(shared.place), inner: inner ?? '' },
    related: [{ at: shared.place.node, label: inner === undefined ? 'this makes no copy' : 'this copy is shallow' }],
  };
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
      help: 'give each instance a copy of `{{name}}`',
    },
    nested: {
      problem:
        '`{{name}}` becomes `{{field}}` of each `{{class}}` and is changed in place, so all instances see the change',
      label: 'shared by all instances',
      help: 'give each instance a copy of `{{name}}`',
    },
    shallow: {
      problem:
        'the copy of `{{name}}` is shallow, so `{{field}}` is one object for each `{{class}}`, and it is changed in place',
      label: 'its `{{inner}}` is not copied',
      help: 'copy `{{inner}}` too, or start from `structuredClone({{name}})`',
    },
    alias: {
      problem: "this writes one call's value into `{{name}}` itself, so it shows up in every later call",
      label: 'changes `{{name}}`',
      help: 'start from a copy of `{{name}}`',
    },
    aliasOfPart: {
      problem:
        "this writes one call's value into `{{name}}.{{inner}}`, which the copy shares, so it shows up in every later call",
      label: 'changes `{{name}}.{{inner}}`',
      help: 'copy `{{inner}}` too, or start from `structuredClone({{name}})`',
    },
    mergeInCall: {
      problem: "`{{merge}}` writes one call's values into `{{name}}`, so they show up in every later call",
      label: 'changes its first object',
      help: 'merge `{{name}}` and the values into a new object, as in `Object.assign({}, {{name}}, …)`',
    },
    merge: {
      problem: "`{{merge}}` writes the caller's values into `{{name}}`, so they become the defaults of every instance",
      label: 'changes its first object',
      help: 'merge `{{name}}` and the values into a new object, as in `Object.assign({}, {{name}}, …)`',
    },
  },
  check(file) {
    const inClasses = classesIn(file).flatMap((cls) => [
      ...onPrototype(changedPrototypeContainersOf(cls), file),
      ...inFields(cls, file),
      ...inOwnObjects(cls, file),
    ]);
    const inLiterals = onPrototype(changedContainersOfClassLiteralsIn(file), file);
    return onePerNode([
      ...inClasses,
      ...inLiterals,
      ...mergesIn(file).map(reportMerge),
      ...writesIntoDefaultsIn(file).map(reportWrite),
    ]);
  },
});
