import { classesIn, type ClassInfo } from '../model/classes/classes.js';
import { containerKindOf } from '../model/modules/containers.js';
import { definitionOf } from '../model/modules/definitions.js';
import { callsOwnMethod, changeInPlace } from '../model/state/changes.js';
import { type Merge, mergesIn } from '../model/state/merges-into-shared.js';
import {
  isSharedOnPurpose,
  prototypeContainersOf,
  type SharedField,
  sharedFieldsOf,
} from '../model/state/shared-containers.js';
import { shown } from '../model/syntax/names.js';
import { contains, userOf } from '../model/syntax/nodes.js';
import { lastStepIn, levelOf, writesOn } from '../model/trace/events.js';
import { nameOfSlot } from '../model/trace/place-declarations.js';
import { constructionOf } from '../model/trace/traces.js';
import { chainOf, type Place } from '../model/trace/values.js';
import * as ts from '../project/typescript.js';
import { defineRule, onePerNode, type Report } from './contract.js';
import { insertBefore, replace } from './edits/text-edits.js';

type Finding = Report<'prototype' | 'field' | 'merge'>;

function* onPrototype(cls: ClassInfo, file: ts.SourceFile): Generator<Finding> {
  for (const { key, node, value } of prototypeContainersOf(cls)) {
    const trace = constructionOf(cls);
    if (writesOn(trace).some(({ place }) => place.name === key)) continue;
    const isInside = ({ holder }: Place): boolean => holder?.name === key && holder.object === trace.self;
    const container = definitionOf(value!);
    const write =
      changeInPlace(cls, key, container)?.write ??
      trace.all('write').find((each) => isInside(each.place) && !callsOwnMethod(each, each.place.holder!, container));
    const at = write && (node.getSourceFile() === file ? node : lastStepIn(file, write));
    if (!at) continue;
    const cause =
      at === node ? { at: write.node, label: 'changed in place here' } : { at: node, label: 'the one shared value' };
    yield { at, messageId: 'prototype', values: { field: shown(key) }, related: [cause] };
  }
}

function copyOf({ shared, container }: SharedField): string {
  const name = shared.place.node.getText();
  const kind = containerKindOf(container);
  if (kind !== 'Object') return kind === 'Array' ? `[...${name}]` : `new ${kind}(${name})`;
  const properties = ts.isObjectLiteralExpression(container) ? container.properties : [];
  const isNested = properties.some((each) => ts.isPropertyAssignment(each) && containerKindOf(each.initializer));
  return isNested ? `structuredClone(${name})` : `{ ...${name} }`;
}

function* inFields(cls: ClassInfo, file: ts.SourceFile): Generator<Finding> {
  for (const field of sharedFieldsOf(cls)) {
    const { key, store, shared, container } = field;
    const isInside = ({ holder }: Place): boolean => !!holder && chainOf(holder).some(({ id }) => id === shared.id);
    const change = changeInPlace(cls, key, container);
    const write =
      change?.write ??
      constructionOf(cls)
        .all('write')
        .find(
          (each) => each.order > store.order && isInside(each.place) && !callsOwnMethod(each, shared.place, container),
        );
    const isThisClass = levelOf(store)?.level === cls || change?.routine.cls === cls;
    if (!write || !isThisClass || isSharedOnPurpose(shared)) continue;
    const use = shared.place.node;
    const at = [userOf(container), use, write.node].find((node) => node.getSourceFile() === file);
    if (!at) continue;
    const name = nameOfSlot(shared.place);
    const copy = { description: `Give each instance a copy of \`${name}\``, edits: [replace(use, copyOf(field))] };
    yield {
      at,
      messageId: 'field',
      values: { name, field: shown(key), class: cls.name },
      related: [
        { at: use, label: `becomes \`${shown(key)}\` of each instance` },
        { at: write.node, label: 'changed in place here' },
      ].filter((each) => each.at !== at),
      suggestions: use.getSourceFile() === file ? [copy] : undefined,
    };
  }
}

function reportMerge({ call, target, site }: Merge): Finding {
  const name = nameOfSlot(target.place);
  const first = call.arguments[0]!;
  const copy = { description: `Merge into a copy of \`${name}\``, edits: [insertBefore(first, '{}, ')] };
  return {
    at: site,
    messageId: 'merge',
    values: { name },
    related: site === call ? [] : [{ at: call, label: 'the merge is here' }],
    suggestions: contains(site, first) ? [copy] : undefined,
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
    merge: {
      problem:
        "`Object.assign` writes the caller's values into `{{name}}`, so they become the defaults of every instance",
      label: 'changes its first argument',
      help: 'merge into a new object: `Object.assign({}, {{name}}, …)`',
    },
  },
  check(file) {
    const inClasses = classesIn(file).flatMap((cls) => [...onPrototype(cls, file), ...inFields(cls, file)]);
    return onePerNode([...inClasses, ...mergesIn(file).map(reportMerge)]);
  },
});
