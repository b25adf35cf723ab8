import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { selvesIn } from '../../src/model/classes/dispatch.js';
import { baseOf } from '../../src/model/classes/lineage.js';
import type { Member } from '../../src/model/classes/members.js';
import { declaredOption, parametersOfNew, passedOption } from '../../src/model/order/option-keys.js';
import { classRunning } from '../../src/model/order/stages.js';
import { isMarkedPrivate, isMarkedReadonly } from '../../src/model/syntax/annotations.js';
import { unwrap } from '../../src/model/syntax/nodes.js';
import { sieve } from '../../src/model/syntax/sieves.js';
import { type EventOf, type Trace, writesOn } from '../../src/model/trace/events.js';
import { constructionOf } from '../../src/model/trace/traces.js';
import * as ts from '../../src/project/typescript.js';
import { copyOf, parametersCopiedBy } from './copies.js';
import type { Loss } from './loss.js';

/** The evidence that callers pass a key. The type of a field that is pinned to one value is no such thing. */
function offerOf(parameter: ts.ParameterDeclaration, { key, node }: Member, cls: ClassInfo): ts.Node | undefined {
  const passed = passedOption(cls, parametersOfNew(cls).indexOf(parameter), key);
  return passed ?? (isPinned(node) ? undefined : declaredOption(parameter, key, cls));
}

function isPinned(field: ts.Node): boolean {
  const { type, initializer } = field as ts.PropertyDeclaration;
  const isOfOneValue =
    (!!type && ts.isLiteralTypeNode(type)) ||
    (initializer?.kind === ts.SyntaxKind.AsExpression && !ts.isArrayLiteralExpression(unwrap(initializer)));
  return isOfOneValue || isMarkedPrivate(field) || (isMarkedReadonly(field) && !type);
}

const mayBeOffered = sieve((field: Member, cls: ClassInfo): boolean =>
  parametersOfNew(cls).some((parameter) => !!offerOf(parameter, field, cls)),
);

/** Whether the class's own constructor sets the field again, or may. */
function isSetAgain(declaration: EventOf<'write'>, trace: Trace): boolean {
  return writesOn(trace).some(
    ({ place, order }) => order > declaration.order && (place.id === declaration.place.id || !!place.key),
  );
}

/** The option that a base has copied from its argument, and that a field's initialiser then overwrites. */
export function optionOverwrittenBy(field: Member, cls: ClassInfo): Loss | undefined {
  const { key, node, value } = field;
  if (!value || !baseOf(cls) || selvesIn(value).length || !mayBeOffered(field, cls)) return undefined;
  const trace = constructionOf(cls);
  const declaration = trace.isComplete ? writesOn(trace).find((write) => write.node === node) : undefined;
  if (!declaration || isSetAgain(declaration, trace)) return undefined;
  const byBases = writesOn(trace).filter(
    (write) => write.order < declaration.order && !write.pause && classRunning(write) !== cls,
  );
  const named = byBases.findLast(({ place }) => place.name === key);
  const bulk = copyOf(key, byBases, trace);
  const copy = bulk && (!named || named.order < bulk.order) ? bulk : named;
  const offer =
    copy &&
    parametersCopiedBy(copy, key)
      .map((parameter) => offerOf(parameter, field, cls))
      .find(Boolean);
  return (
    offer && {
      kind: 'overwrites',
      base: classRunning(copy).name,
      at: copy.node,
      evidence: offer === node ? undefined : offer,
    }
  );
}
