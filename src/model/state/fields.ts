import { perSession } from '../../project/session.js';
import type * as ts from '../../project/typescript.js';
import type { ClassInfo } from '../classes/class-info.js';
import { fieldOf } from '../classes/lineage.js';
import { globalDoes } from '../platform/calls.js';
import { containerClasses } from '../platform/globals.js';
import { isNamedAsHidden } from '../platform/name-hints.js';
import { isMarkedPrivate, isMarkedReadonly } from '../syntax/annotations.js';
import { isDropped } from '../syntax/nodes.js';
import { type Trace, writesOn } from '../trace/events.js';
import { builtInOf } from '../trace/identify.js';
import { constructionOf } from '../trace/traces.js';
import { fieldHolding, isNothing, mayBe, parametersIn, type Value } from '../trace/values.js';

/** A field as the construction leaves it. */
export interface Field {
  key: string;
  node: ts.Node;
  value: Value;
  fromArguments: boolean;
  isPublic: boolean;
  isReadonly: boolean;
}

/** A function, bound or not. */
export const isCode = (value: Value): boolean =>
  value.kind === 'function' || (value.kind === 'computed' && value.operator === 'bind');

/** `this.parts[0] = x` or `this.parts.set(list)`, where the construction has made the list itself. */
function isFilledFromArguments(list: Value, trace: Trace): boolean {
  const isOwnList = list.kind === 'fresh' || containerClasses.has(builtInOf(list));
  if (!isOwnList) return false;
  const written = writesOn(trace, list).map(({ value }) => value);
  const passed = trace
    .all('call')
    .flatMap(({ receiver, args, node }) => (mayBe(receiver, list) && isDropped(node) ? args : []));
  return parametersIn([...written, ...passed]).size > 0;
}

export const fieldsOf = perSession((cls: ClassInfo): Field[] => {
  const fields = new Map<string, Field>();
  const trace = constructionOf(cls);
  for (const { place, value, node, guards, pause } of trace.all('write')) {
    const key = fieldHolding(place, trace.self)?.name;
    if (key === undefined || pause || isCode(value)) continue;
    const declaration = fieldOf(cls, key)?.node ?? node;
    const causes = guards.filter(({ exit }) => !exit).map((guard) => guard.value);
    const isFixed = value.kind === 'computed' && value.operator === 'described';
    fields.set(key, {
      key,
      node: declaration,
      value,
      fromArguments: !!fields.get(key)?.fromArguments || parametersIn([value, ...causes]).size > 0,
      isPublic: !isNamedAsHidden(key) && !isMarkedPrivate(declaration) && !isMarkedPrivate(node),
      isReadonly: isFixed || isMarkedReadonly(declaration) || isMarkedReadonly(node),
    });
  }
  for (const field of fields.values()) field.fromArguments ||= isFilledFromArguments(field.value, trace);
  return [...fields.values()];
}, []);

export function isFrozenIn(trace: Trace, object: Value): boolean {
  return trace.all('call').some(({ global, args }) => globalDoes(global, 'freezes') && mayBe(args[0], object));
}

/** Whether an instance is nothing but what its arguments made it. A private memo that starts empty does not count. */
export function isPlainValue(cls: ClassInfo): boolean {
  const fields = fieldsOf(cls).filter(
    ({ isPublic, value, fromArguments }) => fromArguments || isPublic || !isNothing(value),
  );
  const isPart = (value: Value): boolean => value.kind === 'instance' && value.role === 'made' && !builtInOf(value);
  return fields.length > 0 && fields.every(({ fromArguments, value }) => fromArguments && !isPart(value));
}
