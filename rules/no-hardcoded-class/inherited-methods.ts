import { type ClassInfo } from '../../src/model/classes/class-info.js';
import { classAt, classOf } from '../../src/model/classes/classes.js';
import {
  findMember,
  lineageOf,
  type OwnedMember,
  prototypeMember,
  staticMember,
} from '../../src/model/classes/lineage.js';
import { appearancesOf } from '../../src/model/construction/appearances.js';
import { traceMember } from '../../src/model/construction/member-traces.js';
import { isDereferenced, isTested } from '../../src/model/construction/uses.js';
import { isNamedAsClass } from '../../src/model/platform/name-hints.js';
import { accessOf, accessOn, lastNameOf } from '../../src/model/syntax/names.js';
import { assignmentTo, isArgument, isSmall, isThis, userOf } from '../../src/model/syntax/nodes.js';
import { callsIn } from '../../src/model/syntax/outline.js';
import { sieve } from '../../src/model/syntax/sieves.js';
import { classOfInstance } from '../../src/model/trace/identify.js';
import { traceStaticCall } from '../../src/model/trace/traces.js';
import { classOfObject, throughAlias } from '../../src/model/types/likely-class.js';
import * as ts from '../../src/project/typescript.js';
import { onlyInstancesOf } from './fixed-results.js';
import { promisesReceiver } from './receiver-results.js';

/** A call, on an instance of a subclass, of a method that builds the base, whose result is taken for the subclass. */
export interface InheritedMethodCall {
  call: ts.CallExpression;
  subclass: ClassInfo;
  method: OwnedMember;
  creations: ts.NewExpression[];
  /** Where the result is asked for a member that only the subclass has. */
  use: { node: ts.Node; key: string };
}

const LONGEST_CHAIN = 4;

function methodOf(call: ts.CallExpression, cls: ClassInfo): OwnedMember | undefined {
  const { object, name } = accessOf(call.expression)!;
  const holder = object.kind === ts.SyntaxKind.SuperKeyword ? lineageOf(cls).base : cls;
  const member = holder && name !== undefined ? prototypeMember(holder, name) : undefined;
  return member?.kind === 'method' ? member : undefined;
}

/** The class of a receiver, also after a static factory or methods that return `this`. */
function classOfReceiver(receiver: ts.Expression, depth = 0): ClassInfo | undefined {
  const node = throughAlias(receiver);
  if (node.kind === ts.SyntaxKind.SuperKeyword) {
    const owner = ts.findAncestor(node, ts.isClassLike);
    return owner && classAt(owner);
  }
  if (!ts.isCallExpression(node)) return classOfObject(node);
  const callee = accessOf(node.expression);
  if (!callee?.name || depth > LONGEST_CHAIN) return undefined;
  const cls = classOfReceiver(callee.object, depth + 1);
  const method = cls?.baseExpression && methodOf(node, cls);
  const trace = method && traceMember(method, cls);
  if (trace) return trace.result.id === trace.self.id ? cls : undefined;
  const owner = !cls && isNamedAsClass(lastNameOf(callee.object) ?? '') ? classOf(callee.object) : undefined;
  const factory = owner?.baseExpression && staticMember(owner, callee.name);
  const made = factory?.kind === 'method' ? traceStaticCall(factory.fn!, factory.owner, owner!).result : undefined;
  return made?.kind === 'instance' && classOfInstance(made) === owner ? owner : undefined;
}

/** Whether the compiler would let a member of the subclass be used on the result. Elsewhere it reports this itself. */
function escapesTypeCheck(call: ts.CallExpression): boolean {
  const receiver = throughAlias(accessOf(call.expression)!.object);
  return (
    !!(call.flags & ts.NodeFlags.JavaScriptFile) || hasCast(call) || isThis(receiver) || ts.isNewExpression(receiver)
  );
}

function hasCast(node: ts.Node): boolean {
  const { parent } = node;
  const isCast = parent.kind === ts.SyntaxKind.AsExpression || parent.kind === ts.SyntaxKind.TypeAssertionExpression;
  return (
    isCast ||
    ((parent.kind === ts.SyntaxKind.ParenthesizedExpression || ts.isAwaitExpression(parent)) && hasCast(parent))
  );
}

const mayUseResult = sieve((call: ts.CallExpression) => {
  const user = userOf(call);
  return !ts.isStatement(user) && !ts.isPropertyAssignment(user) && !isArgument(call);
});

/** Finding the receiver's class may take another file, so this is asked first. */
const mayUseMember = sieve((call: ts.CallExpression) => {
  const receiver = throughAlias(accessOf(call.expression)!.object);
  if (!ts.isNewExpression(receiver) && !ts.isCallExpression(receiver)) return true;
  return appearancesOf(call)
    .flatMap((node) => accessOn(node) ?? [])
    .some(({ node }) => isDereferenced(node));
});

function useOfSubclass(
  call: ts.CallExpression,
  cls: ClassInfo,
  built: ClassInfo,
): InheritedMethodCall['use'] | undefined {
  const appearances = appearancesOf(call);
  const accesses = appearances.flatMap((node) => accessOn(node) ?? []);
  const has = (owner: ClassInfo, key: string): boolean => !!findMember(owner, key, ({ isStatic }) => !isStatic);
  const lacking = accesses.filter(({ name }) => name !== undefined && has(cls, name) && !has(built, name));
  // An unknown base may have the member. An object that is tested, given members or handed on may be put right.
  const isOpenToDoubt =
    lineageOf(built).foreign?.foreign === 'unknown' ||
    lacking.some(({ node }) => !isDereferenced(node) && (isTested(node) || assignmentTo(node))) ||
    appearances.some((node) => isInstanceTest(node) || (isArgument(node) && node.pos < (lacking[0]?.node.pos ?? 0)));
  const use = isOpenToDoubt ? undefined : lacking.find(({ node }) => isDereferenced(node));
  return use && { node: use.node, key: use.name! };
}

function isInstanceTest(node: ts.Node): boolean {
  const user = userOf(node);
  return ts.isBinaryExpression(user) && user.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword;
}

export function* inheritedMethodCallsIn(file: ts.SourceFile): Generator<InheritedMethodCall> {
  for (const call of callsIn(file)) {
    const callee = mayUseResult(call) ? accessOf(call.expression) : undefined;
    if (!callee?.name || !escapesTypeCheck(call) || !mayUseMember(call)) continue;
    const subclass = classOfReceiver(callee.object);
    const method = subclass?.baseExpression && methodOf(call, subclass);
    if (!method || method.owner === subclass || promisesReceiver(method.fn!)) continue;
    const use = useOfSubclass(call, subclass, method.owner);
    const trace = use && traceMember(method, subclass, { helpers: isSmall });
    const made = trace ? onlyInstancesOf(method.owner, trace) : [];
    if (made.length) yield { call, subclass, method, creations: made.map(({ node }) => node!), use: use! };
  }
}
