import { classAt } from '../../src/model/classes/classes.js';
import { selvesIn } from '../../src/model/classes/dispatch.js';
import { isDecorated } from '../../src/model/classes/members.js';
import type { Clobber } from './clobbers.js';
import { descendants, type FunctionNode, hasModifier, isFunction } from '../../src/model/syntax/nodes.js';
import { currentSession } from '../../src/project/session.js';
import * as ts from '../../src/project/typescript.js';
import type { Edit, Suggestion } from '../../src/rule-kit/contract.js';
import {
  addAbove,
  addBelow,
  insertBefore,
  isTypeScript,
  lineBreakAt,
  remove,
  replace,
} from '../../src/rule-kit/text-edits.js';

export function takesDeclare(field: ts.Node): boolean {
  return isTypeScript(field) && currentSession().fieldsOf(field.getSourceFile()).acceptsDeclare;
}

/**
 * Takes a field out. In TypeScript, an interface of the class's name keeps its type. That needs a class statement that is
 * not a default export, and a field with a type that is public, as all in an interface is.
 */
function withoutField(field: ts.PropertyDeclaration): Edit[] | undefined {
  if (!isTypeScript(field)) return [remove(field)];
  const { parent: cls, name, questionToken, type } = field;
  const { DefaultKeyword, ExportKeyword, PrivateKeyword, ProtectedKeyword, ReadonlyKeyword } = ts.SyntaxKind;
  if (!ts.isClassDeclaration(cls) || !cls.name || hasModifier(cls, DefaultKeyword)) return undefined;
  if (!type || hasModifier(field, PrivateKeyword) || hasModifier(field, ProtectedKeyword)) return undefined;
  const parameters = cls.typeParameters?.map((parameter) => parameter.getText()).join(', ');
  // An interface has no `const` parameters, and a constructor's `this.a = …` is not let write to its `readonly`.
  if (/\bconst\b/.test(parameters ?? '')) return undefined;
  const isReadonly = hasModifier(field, ReadonlyKeyword) && !field.initializer && !classAt(cls).constructorNode;
  const head = `${hasModifier(cls, ExportKeyword) ? 'export ' : ''}interface ${cls.name.text}${parameters ? `<${parameters}>` : ''}`;
  const member = `${isReadonly ? 'readonly ' : ''}${name.getText()}${questionToken ? '?' : ''}: ${type.getText()};`;
  return [addAbove(cls, `${head} {${lineBreakAt(field)}${member}${lineBreakAt(cls)}}`), remove(field)];
}

/** Keeps a field from creating a property. Not if it is decorated, as a decorator needs the field as it is. */
function createNoProperty(node: ts.PropertyDeclaration): Suggestion[] | undefined {
  if (node.modifiers?.some(ts.isDecorator)) return undefined;
  if (!takesDeclare(node)) {
    const edits = withoutField(node);
    const description = isTypeScript(node) ? 'Move the declaration into an interface' : 'Remove the declaration';
    return edits && [{ description, edits }];
  }
  const edits: Edit[] = [];
  const override = node.modifiers?.find(({ kind }) => kind === ts.SyntaxKind.OverrideKeyword);
  const readonly = node.modifiers?.find(({ kind }) => kind === ts.SyntaxKind.ReadonlyKeyword);
  edits.push(override ? replace(override, 'declare') : insertBefore(readonly ?? node.name, 'declare '));
  if (node.exclamationToken) edits.push(replace(node.exclamationToken, ''));
  return [{ description: 'Make the field a type only, with `declare`', edits }];
}

/** Whether an initialiser uses no name, which a parameter could hide, and no other field's reads `this` before the move. */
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
  if (!takesDeclare(field)) return withoutField(field);
  const declare = field.type && createNoProperty(field)?.[0]?.edits;
  return declare && [...declare, { start: field.type.end, end: field.initializer!.end, text: '' }];
}

/** Turns a field into an assignment after `super()`, if that call is a statement of the constructor's own body. */
function assignInstead(field: ts.PropertyDeclaration, operator: '=' | '??='): Suggestion[] | undefined {
  if (isDecorated(field) || !canMove(field)) return undefined;
  const description = 'Assign the value in the constructor';
  const assignment = `this.${field.name.getText()} ${operator} ${field.initializer!.getText()};`;
  const { constructorNode } = classAt(field.parent);
  if (constructorNode) {
    const call = superCallIn(constructorNode);
    const rest = leaveType(field);
    return call && rest && [{ description, edits: [...rest, addBelow(call, assignment)] }];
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
