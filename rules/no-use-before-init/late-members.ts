import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { inheritedList } from '../../src/model/classes/lineage.js';
import { contentsOf, ownBuildingCodeOf } from '../../src/model/construction/building-code.js';
import { isDereferenced, isTested } from '../../src/model/construction/uses.js';
import { importedNameOf } from '../../src/model/modules/imported-names.js';
import { type LateMembers, lateMembers } from '../../src/model/platform/late-members.js';
import { accessOf, keyOf, methodCallOn, nameOf, shown } from '../../src/model/syntax/names.js';
import {
  assignmentTo,
  contains,
  isAssignment,
  isCallee,
  isNullish,
  isThis,
  unwrap,
  userOf,
} from '../../src/model/syntax/nodes.js';
import { perFile } from '../../src/model/syntax/per-file.js';
import { accessesNamed } from '../../src/model/syntax/scope.js';
import { type EventOf, framesOf, type Trace, wayTo, writesOn } from '../../src/model/trace/events.js';
import { constructionOf } from '../../src/model/trace/traces.js';
import * as ts from '../../src/project/typescript.js';

/** A field that a framework fills after construction. */
interface LateMember {
  key: string;
  node: ts.PropertyDeclaration;
  kind: LateMembers;
  isSignal: boolean;
  /** What reading it gives until then. */
  early: 'undefined' | 'default' | 'throws';
}

export interface LateRead {
  member: LateMember;
  read: EventOf<'read'>;
}

const importsFramework = perFile((file) =>
  file.statements.some(
    (each) =>
      ts.isImportDeclaration(each) &&
      lateMembers.some(({ modules }) => modules.has((each.moduleSpecifier as ts.StringLiteral).text)),
  ),
);

function kindBy(callee: ts.Expression, form: 'decorators' | 'signals'): LateMembers | undefined {
  const imported = importedNameOf(callee);
  return imported && lateMembers.find((kind) => kind.modules.has(imported.source) && kind[form]?.has(imported.name));
}

function lateMemberAt(node: ts.Node): LateMember[] {
  if (!ts.isPropertyDeclaration(node)) return [];
  const key = keyOf(node.name);
  const value = node.initializer && unwrap(node.initializer);
  const earlyBy = (given: ts.Expression | undefined): LateMember['early'] =>
    given && !isNullish(given) ? 'default' : 'undefined';
  const decorated = (ts.getDecorators(node) ?? [])
    .map(({ expression }) => ts.isCallExpression(expression) && kindBy(expression.expression, 'decorators'))
    .find(Boolean);
  if (decorated) return [{ key, node, kind: decorated, isSignal: false, early: earlyBy(value) }];
  if (!value || !ts.isCallExpression(value)) return [];
  const required = accessOf(value.expression)?.name === 'required' ? accessOf(value.expression)!.object : undefined;
  const kind = kindBy(required ?? value.expression, 'signals');
  return kind ? [{ key, node, kind, isSignal: true, early: required ? 'throws' : earlyBy(value.arguments[0]) }] : [];
}

const lateMembersOf = inheritedList((cls) =>
  importsFramework(cls.node.getSourceFile())
    ? cls.members.flatMap(({ node, isStatic }) => (isStatic ? [] : lateMemberAt(node)))
    : [],
);

/** Whether what is worked out from a default is only a first value: the class works it out again later. */
function isRedone(read: EventOf<'read'>, cls: ClassInfo, trace: Trace): boolean {
  const duringConstruction = new Set(trace.events.flatMap(({ node, pause }) => (pause ? [] : [node])));
  const laterUses = (key: string): ts.Node[] =>
    accessesNamed(cls.node.getSourceFile(), shown(key)).filter((use) => {
      return (
        contains(cls.node, use) &&
        isThis(use.expression) &&
        !duringConstruction.has(use) &&
        !duringConstruction.has(userOf(use))
      );
    });
  const methods = framesOf(read).flatMap(({ node, level }) =>
    level || ts.isAccessor(node) ? [] : (nameOf(node) ?? []),
  );
  if (methods.some((name) => laterUses(name).length)) return true;
  const holder = wayTo(read).map((step) =>
    ts.findAncestor(step, (outer) => ts.isPropertyDeclaration(outer) || isAssignment(outer) || ts.isStatement(outer)),
  );
  const fields = holder.flatMap(
    (each) =>
      (each && (isAssignment(each) ? accessOf(each.left)?.name : ts.isPropertyDeclaration(each) && keyOf(each.name))) ||
      [],
  );
  if (!fields.length) return laterUses(read.place.name!).length > 0;
  // `this.shown = …` or `this.shown.set(…)`
  return fields.some((key) =>
    laterUses(key).some((use) => assignmentTo(use) || methodCallOn(use)?.call.arguments.length),
  );
}

/** The reads, during construction, of members that a framework fills only afterwards. */
export function lateReadsOf(cls: ClassInfo): LateRead[] {
  const mayRead =
    importsFramework(cls.node.getSourceFile()) && ownBuildingCodeOf(cls).some((code) => contentsOf(code).selves.length);
  const members = new Map((mayRead ? lateMembersOf(cls) : []).map((member) => [member.key, member]));
  if (!members.size) return [];
  const trace = constructionOf(cls);
  // A subclass may take the same name as a parameter property.
  const writes = writesOn(trace).filter(({ how, node }) => how !== 'field' || ts.isParameter(node));
  const met = new Set<string>();
  return trace.all('read').flatMap((read) => {
    const member = read.place.object?.id === trace.self.id ? members.get(read.place.name!) : undefined;
    if (!member || read.pause || read.catcher || met.has(member.key)) return [];
    // A library's `map` or `filter` may keep its callback for later.
    const frames = framesOf(read);
    if (!frames.every(({ node, level }) => level || ts.isClassElement(node) || ts.isPropertyDeclaration(node.parent)))
      return [];
    const isOwnStep =
      frames.findLast(({ level }) => level)!.level === cls || frames.some(({ home, level }) => home === cls && !level);
    const isSetFirst = writes.some(
      ({ place, order }) => order < read.order && (place.name ?? member.key) === member.key,
    );
    if (!isOwnStep || isSetFirst || (member.isSignal && !isCallee(read.node))) return [];
    const isGuarded = member.early === 'undefined' && isTested(member.isSignal ? userOf(read.node) : read.node);
    // One finding is enough for each member. After a test, the code knows that it may be missing.
    met.add(member.key);
    const isSeed =
      member.early === 'default' ||
      (member.early === 'undefined' && !isDereferenced(member.isSignal ? userOf(read.node) : read.node));
    return isGuarded || (isSeed && isRedone(read, cls, trace)) ? [] : [{ member, read }];
  });
}
