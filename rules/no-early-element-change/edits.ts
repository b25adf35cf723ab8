import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { lineageOf, prototypeMember } from '../../src/model/classes/lineage.js';
import { descendants, type FunctionNode, userOf } from '../../src/model/syntax/nodes.js';
import { bindingOf } from '../../src/model/syntax/scope.js';
import * as ts from '../../src/project/typescript.js';
import { constructorStatementOf, endsWithSemicolon, prependTo } from '../../src/rule-kit/class-members.js';
import type { Edit, Suggestion } from '../../src/rule-kit/contract.js';
import { insertAfter, isTypeScript, lineBreakAt, remove } from '../../src/rule-kit/text-edits.js';
import { elementLineageOf } from './custom-elements.js';
import type { EarlyChange } from './element-changes.js';

const HOOK = 'connectedCallback';

function usesLocals(statement: ts.Node, constructor: FunctionNode): boolean {
  return [...descendants(statement)].some((node) => {
    if (!ts.isIdentifier(node)) return ts.isMetaProperty(node);
    const isPropertyName = ts.isPropertyAccessExpression(node.parent) && node.parent.name === node;
    return !isPropertyName && (node.text === 'arguments' || bindingOf(node).owner === constructor);
  });
}

const isBraced = (statement: ts.Statement): boolean =>
  ts.isIfStatement(statement) && ts.isBlock(statement.thenStatement);

function newHook(cls: ClassInfo, statement: ts.Statement, text: string): Edit | undefined {
  const constructor = cls.constructorNode!;
  const { base, foreign } = lineageOf(cls);
  if (elementLineageOf(cls) !== 'known') return undefined;
  // A library's element has a hook of its own, whether or not its code is in sight.
  const isInherited = (base && !!prototypeMember(base, HOOK)) || foreign?.foreign !== 'global';
  const [outer, inner] = [lineBreakAt(constructor), lineBreakAt(statement)];
  const statements = [...(isInherited ? [`super.${HOOK}();`] : []), text];
  const modifier = isInherited && isTypeScript(constructor) ? 'override ' : '';
  return insertAfter(constructor, `${outer}${modifier}${HOOK}() {${inner}${statements.join(inner)}${outer}}`);
}

/** The `if` that a change is the only statement of, as in `if (!this.id) this.id = 'main'`. */
function guardAround(change: ts.Node, cls: ClassInfo): ts.Statement | undefined {
  const statement = userOf(change);
  const isAlone = ts.isBlock(statement.parent) && statement.parent.statements.length === 1;
  const guard = isAlone ? statement.parent.parent : statement.parent;
  const isPlain = ts.isExpressionStatement(statement) && ts.isIfStatement(guard) && !guard.elseStatement;
  return isPlain && guard.parent === cls.constructorNode?.body ? guard : undefined;
}

/** Moves a constructor's statement that sets an attribute. One that adds a child would add it at each connection. */
export function moveToConnectedCallback({ event, adds }: EarlyChange, cls: ClassInfo): Suggestion[] | undefined {
  if (adds !== 'attribute' || cls.application) return undefined;
  const statement = constructorStatementOf(event.node, cls) ?? guardAround(event.node, cls);
  const flipsEachTime = event.kind === 'call' && !!event.name?.startsWith('toggle');
  if (!statement || flipsEachTime || usesLocals(statement, cls.constructorNode!)) return undefined;
  const text = statement.getText() + (endsWithSemicolon(statement) || isBraced(statement) ? '' : ';');
  const hook = cls.members.find(({ key, isStatic }) => key === HOOK && !isStatic);
  const edit = hook ? hook.fn && prependTo(hook.fn, text) : newHook(cls, statement, text);
  return edit && [{ description: `Move it to \`${HOOK}\``, edits: [remove(statement), edit] }];
}
