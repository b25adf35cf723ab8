import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { prototypeMember } from '../../src/model/classes/lineage.js';
import {
  appearancesOf,
  isPassed,
  isReturned,
  isStored,
  memberUsesAt,
  readsOf,
} from '../../src/model/construction/appearances.js';
import type { PrototypeGrant } from '../../src/model/construction/prototype-grants.js';
import { callsGlobalThat } from '../../src/model/modules/aliases.js';
import { keysWrittenIn } from '../../src/model/modules/containers.js';
import { nameDoes } from '../../src/model/platform/calls.js';
import { isArgument, unwrap, userOf } from '../../src/model/syntax/nodes.js';
import { outlineOf } from '../../src/model/syntax/outline.js';
import { bindingOf } from '../../src/model/syntax/scope.js';
import * as ts from '../../src/project/typescript.js';
import { needBy, type PrivateNeed, publicNeedsOf } from './private-needs.js';

/** How the code shows that an object without its `#private` members will be asked for one. */
export interface Harm {
  how: 'used' | 'leaves';
  at: ts.Node;
  need: PrivateNeed;
}

/** The `save` of `Object.assign(object, { save })` or `Object.defineProperty(object, 'save', …)`. */
function keysDefinedAt(node: ts.Node): string[] {
  const call = userOf(node);
  if (!isArgument(node) || !ts.isCallExpression(call) || unwrap(call.arguments[0]!) !== node) return [];
  const rest = call.arguments.slice(1).map(unwrap);
  if (callsGlobalThat(call, 'definesProperty')) return rest.filter(ts.isStringLiteralLike).map(({ text }) => text);
  const isMerge = callsGlobalThat(call, 'merges') || callsGlobalThat(call, 'definesProperties');
  return isMerge ? rest.flatMap(keysWrittenIn) : [];
}

/** The methods and accessors that the object is given its own versions of. */
function stubsOn(appearances: ts.Node[], { node, object }: PrototypeGrant, cls: ClassInfo): Set<string> {
  const assigned = appearances.flatMap(memberUsesAt).filter(({ how }) => how === 'write');
  const described = ts.isCallExpression(node) && !object ? node.arguments.slice(1) : [];
  const keys = [
    ...assigned.map(({ key }) => key).filter((key) => prototypeMember(cls, key)?.kind === 'method'),
    ...appearances.flatMap(keysDefinedAt),
    ...[node, ...described, ...(object ? [unwrap(object)] : [])].flatMap(keysWrittenIn),
  ];
  return new Set(keys.filter((key) => prototypeMember(cls, key)?.fn));
}

const holdsTests = (file: ts.SourceFile): boolean =>
  outlineOf(file).calls.some(({ expression, arguments: [title, body] }) => {
    const isTitled = !!body && ts.isStringLiteralLike(title!);
    return isTitled && ts.isIdentifier(expression) && nameDoes(expression.text, 'declaresTest');
  });

export function harmOf(grant: PrototypeGrant, cls: ClassInfo): Harm | undefined {
  const object = grant.object && unwrap(grant.object);
  const variable = object && ts.isIdentifier(object) ? bindingOf(object) : undefined;
  const laterReads = variable ? readsOf(variable).filter(({ pos }) => pos >= grant.node.end) : [];
  const appearances = appearancesOf(grant.node, ...laterReads);
  const stubs = stubsOn(appearances, grant, cls);
  const isStandIn = stubs.size > 0 || holdsTests(grant.node.getSourceFile());
  for (const use of appearances.flatMap(memberUsesAt)) {
    const need = needBy(use, cls, stubs);
    if (need && (need.isSure || !isStandIn)) return { how: 'used', at: use.node, need };
  }
  const isCallers = !!variable?.declaration && ts.isParameter(variable.declaration);
  const exit = appearances.find(isReturned) ?? appearances.find((node) => isStored(node) || isPassed(node));
  const at = exit ?? (isCallers ? object : undefined);
  const [need] = at && !isStandIn ? publicNeedsOf(cls) : [];
  return need && { how: 'leaves', at: at!, need };
}
