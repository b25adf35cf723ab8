import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { findMember, lineageOf, prototypeMember } from '../../src/model/classes/lineage.js';
import { isDecorated, isTypeOnly, type Member } from '../../src/model/classes/members.js';
import { isActingSetter } from '../../src/model/platform/built-in-classes.js';
import { isPrivateKey } from '../../src/model/syntax/names.js';
import { hasModifier } from '../../src/model/syntax/nodes.js';
import { isEmitted } from '../../src/model/trace/construction.js';
import { currentSession } from '../../src/project/session.js';
import * as ts from '../../src/project/typescript.js';
import { lossToBareField } from './bare-fields.js';
import { litAccessorFor } from './lit.js';
import { type Loss } from './loss.js';
import { optionOverwrittenBy } from './overwritten-options.js';
import { runTimeAccessorFor } from './run-time-accessors.js';
import { workOfSetter } from './setters.js';

export interface Clobber extends Loss {
  key: string;
  field: ts.PropertyDeclaration;
}

/** Whether a member is a field that becomes a property of each instance. */
function isPublicField(field: Member): boolean {
  const { node, kind, key } = field;
  const isDeclared =
    kind === 'field' && ts.isPropertyDeclaration(node) && !hasModifier(node, ts.SyntaxKind.AccessorKeyword);
  return isDeclared && !isTypeOnly(field) && !isPrivateKey(key);
}

/** The setter that assignments no longer run. A decorator may put another accessor in the field's place. */
function setterHiddenBy({ key, node }: Member, cls: ClassInfo): Loss | undefined {
  if (isDecorated(node)) return undefined;
  const { base, foreign } = lineageOf(cls);
  // A base's own field has hidden it already.
  if (base && findMember(base, key, (member) => isPublicField(member) && isEmitted(member))) return undefined;
  const work = base && workOfSetter(base, key);
  if (work) return { kind: 'bypasses', base: work.setter.owner.name, at: work.setter.node, evidence: work.directRead };
  if (base && prototypeMember(base, key)) return undefined;
  const entry = runTimeAccessorFor(key, cls);
  if (entry) return { kind: 'bypasses', base: base?.name ?? foreign!.name, at: entry };
  return foreign?.foreign === 'global' && isActingSetter(foreign.name, key)
    ? { kind: 'bypasses', base: foreign.name }
    : undefined;
}

function lossTo(field: Member, cls: ClassInfo): Loss | undefined {
  const isDefined = (): boolean => currentSession().definesFields(cls.node.getSourceFile());
  const lit = litAccessorFor(field, cls);
  if (lit && isEmitted(field) && isDefined())
    return { kind: lit.isReactive ? 'hidesLit' : 'hides', base: 'LitElement', at: lit.at };
  if (!field.value) return isEmitted(field) ? lossToBareField(field, cls) : undefined;
  const hidden = setterHiddenBy(field, cls);
  return hidden && isDefined() ? hidden : optionOverwrittenBy(field, cls);
}

/** The fields of a class whose creation undoes what a base has done. */
export function* clobbersIn(cls: ClassInfo): Generator<Clobber> {
  for (const field of cls.members.filter(isPublicField)) {
    const loss = lossTo(field, cls);
    if (loss) yield { ...loss, key: field.key, field: field.node as ts.PropertyDeclaration };
  }
}
