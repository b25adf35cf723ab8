import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { subclassesIn } from '../../src/model/classes/classes.js';
import { findMember, inherits, lineageOf, prototypeMember } from '../../src/model/classes/lineage.js';
import { definitionOf } from '../../src/model/modules/definitions.js';
import { accessOf } from '../../src/model/syntax/names.js';
import {
  assignmentTo,
  contains,
  descendants,
  isAccess,
  isAssignment,
  isCallee,
  isThis,
  userOf,
} from '../../src/model/syntax/nodes.js';
import { bindingNamed, bindingOf, writesTo } from '../../src/model/syntax/scope.js';
import { classOfObject } from '../../src/model/types/likely-class.js';
import * as ts from '../../src/project/typescript.js';
import { constructorStatementOf, prependTo } from '../../src/rule-kit/class-members.js';
import type { Edit, Suggestion } from '../../src/rule-kit/contract.js';
import { codeBehind } from '../../src/rule-kit/reach.js';
import { addBelow, cut, isTypeScript, lineBreakAt } from '../../src/rule-kit/text-edits.js';
import { elementLineageOf } from './custom-elements.js';
import type { EarlyChange } from './element-changes.js';

const HOOK = 'connectedCallback';

/** Whether a statement means the same in the hook, whenever that runs: `this.role = ROLE`, but not `this.id = nextId()`. */
function isConstant(statement: ts.Node, hook: ts.Node): boolean {
  return [...descendants(statement)].every((node) => {
    if (ts.isCallExpression(node))
      return node.expression.getText().startsWith('this.') && !codeBehind(node.expression).length;
    // Only a field of the class's own can have changed by then.
    if (isAccess(node) && isThis(node.expression)) return !!assignmentTo(node) || !isOwnState(node);
    if (!ts.isIdentifier(node)) return !ts.isMetaProperty(node) && !ts.isNewExpression(node);
    if ((node.parent as ts.NamedDeclaration).name === node) return true;
    const binding = bindingOf(node);
    return node.text !== 'arguments' && binding === bindingNamed(node.text, hook) && !writesTo(binding).length;
  });
}

function isOwnState(access: ts.AccessExpression): boolean {
  const [cls, key] = [classOfObject(access.expression), accessOf(access)!.name];
  return !cls || key === undefined || !!findMember(cls, key, () => true);
}

/** What a change calls its attribute, in one spelling: the `tabindex` of `this.tabIndex = 0` and of `'tabindex'`. */
function attributeNamedBy(node: ts.Node): string | undefined {
  const name = ts.isStringLiteralLike(node)
    ? node.text
    : isAccess(node) && !isCallee(node)
      ? accessOf(node)!.name
      : undefined;
  return name?.replace(/^data-|-/g, '').toLowerCase();
}

/** Whether other code of the class reads or sets the attribute: `show()` would be undone at the next connection. */
function isUsedElsewhere(change: ts.Node, statement: ts.Node, cls: ClassInfo): boolean {
  const subject = ts.isCallExpression(change) ? change.arguments[0] : isAssignment(change) ? change.left : undefined;
  const name = subject && attributeNamedBy(ts.isIdentifier(subject) ? (definitionOf(subject) ?? subject) : subject);
  return (
    !name || [...descendants(cls.node)].some((node) => attributeNamedBy(node) === name && !contains(statement, node))
  );
}

/** A subclass in the same file whose hook does not call `super`'s would never get the attribute. */
const isHookReplaced = (cls: ClassInfo): boolean =>
  subclassesIn(cls.node.getSourceFile()).some((other) => {
    const hook = other !== cls && inherits(other, cls) ? other.members.find(({ key }) => key === HOOK) : undefined;
    return !!hook && !hook.node.getText().includes(`super.${HOOK}`);
  });

function newHook(cls: ClassInfo, statement: ts.Statement, text: string): Edit | undefined {
  const constructor = cls.constructorNode!;
  const { base, foreign } = lineageOf(cls);
  if (elementLineageOf(cls) !== 'known') return undefined;
  // A library's element has a hook of its own, whether or not its code is in sight.
  const isInherited = (base && !!prototypeMember(base, HOOK)) || foreign?.foreign !== 'global';
  const [outer, inner] = [lineBreakAt(constructor), lineBreakAt(statement)];
  const statements = [...(isInherited ? [`super.${HOOK}();`] : []), text];
  const modifier = isInherited && isTypeScript(constructor) ? 'override ' : '';
  return addBelow(constructor, `${modifier}${HOOK}() {${inner}${statements.join(inner)}${outer}}`);
}

/** The `if` that a change is the only statement of, as in `if (!this.id) this.id = 'main'`. */
function guardAround(change: ts.Node, cls: ClassInfo): ts.Statement | undefined {
  const statement = userOf(change);
  const isAlone = ts.isBlock(statement.parent) && statement.parent.statements.length === 1;
  const guard = isAlone ? statement.parent.parent : statement.parent;
  const isPlain = ts.isExpressionStatement(statement) && ts.isIfStatement(guard) && !guard.elseStatement;
  return isPlain && guard.parent === cls.constructorNode?.body ? guard : undefined;
}

/**
 * Right where doing it later, and at each connection, comes to the same: it sets an attribute to a constant, and nothing
 * else in the class touches that attribute. A child would be added each time.
 */
export function moveToConnectedCallback({ event, adds }: EarlyChange, cls: ClassInfo): Suggestion[] | undefined {
  if (adds !== 'attribute' || cls.application) return undefined;
  const statement = constructorStatementOf(event.node, cls) ?? guardAround(event.node, cls);
  const flipsEachTime = event.kind === 'call' && !!event.name?.startsWith('toggle');
  const hook = cls.members.find(({ key, isStatic }) => key === HOOK && !isStatic);
  if (!statement || flipsEachTime || !isConstant(statement, hook?.fn?.body ?? cls.node)) return undefined;
  const mayBeSkipped = event.guards.some(({ exit }) => !!exit && exit !== 'throw');
  if (mayBeSkipped || isUsedElsewhere(event.node, statement, cls) || isHookReplaced(cls)) return undefined;
  const { edit: removal, code } = cut(statement);
  const edit = hook ? hook.fn && prependTo(hook.fn, code) : newHook(cls, statement, code);
  return edit && [{ description: `Move it to \`${HOOK}\``, edits: [removal, edit] }];
}
