import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { selvesIn } from '../../src/model/classes/dispatch.js';
import { type OwnedMember, prototypeMember } from '../../src/model/classes/lineage.js';
import { codeOf } from '../../src/model/classes/members.js';
import { type Access, accessOf, accessOn } from '../../src/model/syntax/names.js';
import {
  assignmentTo,
  type FunctionNode,
  isPlainAssignment,
  isThis,
  parametersOf,
  unwrap,
} from '../../src/model/syntax/nodes.js';
import { bindingOf, referencesTo } from '../../src/model/syntax/scope.js';
import * as ts from '../../src/project/typescript.js';

/** The one assignment that a setter consists of, if it only keeps its value in a field. */
function plainStoreOf(setter: FunctionNode): Access | undefined {
  const [statement, ...others] = (setter.body as ts.Block).statements;
  const write = statement && ts.isExpressionStatement(statement) ? unwrap(statement.expression) : undefined;
  if (others.length || !write || !isPlainAssignment(write) || !ts.isIdentifier(unwrap(write.right))) return undefined;
  const store = accessOf(write.left);
  return store && isThis(store.object) ? store : undefined;
}

/** A setter that does nothing with its value only refuses it, or waits to be replaced. */
function usesValue(setter: FunctionNode): boolean {
  const name = parametersOf(setter)[0]?.name;
  const endsInThrow = (setter.body as ts.Block).statements.at(-1)?.kind === ts.SyntaxKind.ThrowStatement;
  return !!name && !endsInThrow && (!ts.isIdentifier(name) || referencesTo(bindingOf(name)).length > 0);
}

/** Where a method of the accessor's class goes to the store directly, and so misses what a subclass's field holds. */
function directReadOf(store: string, { owner, key }: OwnedMember): ts.Node | undefined {
  const methods = owner.members.flatMap((member) =>
    member.key === key || member.isStatic ? [] : (codeOf(member) ?? []),
  );
  const accesses = methods.flatMap((method) => selvesIn(method).flatMap((self) => accessOn(self) ?? []));
  return accesses.find(({ name, node }) => name === store && !assignmentTo(node))?.node;
}

/** What is lost where a field hides an inherited accessor: the setter's work, or the value for those who read its store. */
export function workOfSetter(base: ClassInfo, key: string): { setter: OwnedMember; directRead?: ts.Node } | undefined {
  const setter = prototypeMember(base, key, 'write');
  if (setter?.kind !== 'setter' || !ts.isBlock(setter.fn!.body) || !usesValue(setter.fn!)) return undefined;
  const store = plainStoreOf(setter.fn!);
  if (!store) return { setter };
  const directRead = store.name === undefined ? undefined : directReadOf(store.name, setter);
  return directRead && { setter, directRead };
}
