import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { privateMemberOf } from '../../src/model/classes/lineage.js';
import type { Member } from '../../src/model/classes/members.js';
import { classAround } from '../../src/model/classes/routines.js';
import {
  appearancesOf,
  isPassed,
  isReturned,
  isStored,
  memberUsesAt,
  readsOf,
} from '../../src/model/construction/appearances.js';
import { constructionHandsThisTo } from '../../src/model/construction/building-code.js';
import { runsOnProxy } from '../../src/model/construction/proxies.js';
import { globalNameOf } from '../../src/model/modules/aliases.js';
import { bindsMethods } from '../../src/model/platform/vue.js';
import { lastNameOf } from '../../src/model/syntax/names.js';
import { enclosingFunction } from '../../src/model/syntax/nodes.js';
import { callsNamed, outlineOf } from '../../src/model/syntax/outline.js';
import { bindingOf } from '../../src/model/syntax/scope.js';
import { likelyClassOf } from '../../src/model/types/likely-class.js';
import * as ts from '../../src/project/typescript.js';
import type { Harm } from './harm.js';
import { needBy, type PrivateNeed, publicNeedsOf } from './private-needs.js';
import { reactiveInstancesIn } from './reactive-instances.js';

/** A proxy that other code puts round an instance, and on which a public member fails for want of a `#private` one. */
export interface OutsideProxy {
  node: ts.Node;
  /** The function of Vue's that makes it. */
  wrapper?: string;
  cls: ClassInfo;
  need: PrivateNeed;
  harm: Harm | undefined;
}

interface Wrapped {
  cls: ClassInfo;
  appearances: ts.Node[];
  holders?: ts.Node[];
}

function faultOf(
  { cls, appearances, holders = [] }: Wrapped,
  isRunOnProxy: (member: Member) => boolean,
): Pick<OutsideProxy, 'cls' | 'need' | 'harm'> | undefined {
  if (!privateMemberOf(cls)) return undefined;
  const isBound = ({ kind }: Member): boolean => kind === 'method' && constructionHandsThisTo(cls, bindsMethods);
  const fails = (need: PrivateNeed | undefined): need is PrivateNeed =>
    !!need && isRunOnProxy(need.member) && !isBound(need.member);
  for (const use of appearances.flatMap(memberUsesAt)) {
    const need = needBy(use, cls);
    if (fails(need)) return { cls, need, harm: { how: 'used', at: use.node, need } };
  }
  const at = [...appearances, ...holders].find((node) => isReturned(node) || isStored(node) || isPassed(node));
  for (const need of publicNeedsOf(cls)) if (fails(need)) return { cls, need, harm: at && { how: 'leaves', at, need } };
  return undefined;
}

/** The expressions for the `proxy` that `Proxy.revocable` gives. */
function revocableProxiesOf(call: ts.Node): ts.Node[] {
  const uses = appearancesOf(call).flatMap(memberUsesAt);
  return uses.flatMap(({ node, key }) => {
    if (key !== 'proxy') return [];
    return ts.isBindingElement(node) && ts.isIdentifier(node.name) ? readsOf(bindingOf(node.name)) : [node];
  });
}

/** A proxy that a constructor gives back is the matter of another rule. */
function isConstructorsResult(node: ts.Node): boolean {
  const fn = enclosingFunction(node);
  return isReturned(node) && !!fn && classAround(fn)?.constructorNode === fn;
}

function* plainProxiesIn(file: ts.SourceFile): Generator<OutsideProxy> {
  const creations = outlineOf(file).creations.filter(({ expression }) => lastNameOf(expression) === 'Proxy');
  for (const node of [...creations, ...callsNamed(file, 'revocable')]) {
    const [target, handler] = node.arguments ?? [];
    const cls = target && globalNameOf(node.expression)?.startsWith('Proxy') ? likelyClassOf(target) : undefined;
    if (!cls) continue;
    const appearances = appearancesOf(...(ts.isNewExpression(node) ? [node] : revocableProxiesOf(node)));
    if (appearances.some(isConstructorsResult)) continue;
    const fault = faultOf({ cls, appearances }, (member) => runsOnProxy(member, handler));
    if (fault) yield { node, ...fault };
  }
}

export function outsideProxiesIn(file: ts.SourceFile): OutsideProxy[] {
  const reactive = reactiveInstancesIn(file).flatMap((instance): OutsideProxy[] => {
    const fault = faultOf(instance, () => true);
    return fault ? [{ node: instance.node, wrapper: instance.wrapper, ...fault }] : [];
  });
  // One call may wrap several instances, and the one that does harm stands for them.
  return [...plainProxiesIn(file), ...reactive.sort((a, b) => Number(!a.harm) - Number(!b.harm))];
}
