import { classAt } from '../../src/model/classes/classes.js';
import { selvesIn } from '../../src/model/classes/dispatch.js';
import { isDecorated } from '../../src/model/classes/members.js';
import type { Clobber } from './clobbers.js';
import { descendants, type FunctionNode, isFunction } from '../../src/model/syntax/nodes.js';
import { currentSession } from '../../src/project/session.js';
import * as ts from '../../src/project/typescript.js';
import type { Edit, Suggestion } from '../../src/rule-kit/contract.js';
import {
  insertAfter,
  insertBefore,
  isTypeScript,
  lineBreakAt,
  remove,
  replace,
} from '../../src/rule-kit/text-edits.js';

export function takesDeclare(field: ts.Node): boolean {
  return isTypeScript(field) && currentSession().acceptsDeclare(field.getSourceFile());
}

/** Keeps a field from creating a property. A decorator needs the field as it is. */
function createNoProperty(node: ts.PropertyDeclaration): Suggestion[] | undefined {
  if (node.modifiers?.some(ts.isDecorator)) return undefined;
  if (!takesDeclare(node)) return [{ description: 'Remove the declaration', edits: [remove(node)] }];
  const edits: Edit[] = [];
  const override = node.modifiers?.find(({ kind }) => kind === ts.SyntaxKind.OverrideKeyword);
  const readonly = node.modifiers?.find(({ kind }) => kind === ts.SyntaxKind.ReadonlyKeyword);
  edits.push(override ? replace(override, 'declare') : insertBefore(readonly ?? node.name, 'declare '));
  if (node.exclamationToken) edits.push(replace(node.exclamationToken, ''));
  return [{ description: 'Make the field a type only, with `declare`', edits }];
}

/** Whether an initialiser means the same in the constructor, and no other field needs it before then. */
function canMove({ initializer, parent, name }: ts.PropertyDeclaration): boolean {
  const isName = (node: ts.Node): boolean =>
    ts.isIdentifier(node) && !(ts.isPropertyAssignment(node.parent) && node.parent.name === node);
  const mayUseIt = (member: ts.ClassElement): boolean =>
    ts.isPropertyDeclaration(member) &&
    !!member.initializer &&
    !isFunction(member.initializer) &&
    selvesIn(member.initializer).length > 0;
  return (
    ts.isIdentifier(name) &&
    ![initializer!, ...descendants(initializer!)].some(isName) &&
    !parent.members.some(mayUseIt)
  );
}

function superCallIn(constructor: FunctionNode): ts.Statement | undefined {
  return (constructor.body as ts.Block).statements.find(
    (statement) =>
      ts.isExpressionStatement(statement) &&
      ts.isCallExpression(statement.expression) &&
      statement.expression.expression.kind === ts.SyntaxKind.SuperKeyword,
  );
}

/** What stays of a field whose value has moved: in TypeScript, its type. */
function leaveType(field: ts.PropertyDeclaration): Edit[] | undefined {
  if (!takesDeclare(field)) return [remove(field)];
  const declare = field.type && createNoProperty(field)?.[0]?.edits;
  return declare && [...declare, { start: field.type.end, end: field.initializer!.end, text: '' }];
}

/** Turns a field into an assignment after `super()`. */
function assignInstead(field: ts.PropertyDeclaration, operator: '=' | '??='): Suggestion[] | undefined {
  if (isDecorated(field) || !canMove(field)) return undefined;
  const description = 'Assign the value in the constructor';
  const assignment = `this.${field.name.getText()} ${operator} ${field.initializer!.getText()};`;
  const { constructorNode } = classAt(field.parent);
  if (constructorNode) {
    const call = superCallIn(constructorNode);
    const rest = leaveType(field);
    return call && rest && [{ description, edits: [...rest, insertAfter(call, lineBreakAt(call) + assignment)] }];
  }
  // The types of a base's parameters can't be written down in general.
  if (isTypeScript(field)) return undefined;
  const next = lineBreakAt(field);
  const inner = next + (next.endsWith('\t') ? '\t' : '  ');
  return [
    {
      description,
      edits: [replace(field, `constructor(...args) {${inner}super(...args);${inner}${assignment}${next}}`)],
    },
  ];
}

export function repairOf({ kind, field }: Clobber): Suggestion[] | undefined {
  if (!field.initializer) return createNoProperty(field);
  return assignInstead(field, kind === 'overwrites' ? '??=' : '=');
}
