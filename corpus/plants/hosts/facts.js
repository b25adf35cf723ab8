// What the preconditions of the spellings ask about a class. Where the syntax leaves doubt, the answer is no.
import ts from 'typescript';
import { descendants, expressionsOf, hasModifier, hasTag, isAssignment, isThis, memberOfThis } from './syntax.js';

const UNUSUAL_CONSTRUCTION = /new\.target|this\.constructor\s*[=!]=|Object\.(freeze|seal|preventExtensions)\(\s*this/;

const statementsOf = ({ routine }) => [...(routine?.body.statements ?? [])];
const isOutsideFunctions = (node) => !ts.isFunctionLike(node);

export function isSuperCall(statement) {
  return (
    ts.isExpressionStatement(statement) &&
    statement.expression.expression?.kind === ts.SyntaxKind.SuperKeyword &&
    ts.isCallExpression(statement.expression)
  );
}

/** Given good arguments, its constructor runs to the end, for subclasses too, and gives an extensible `this`. */
export function constructsPlainly(declaration) {
  const { node, routine, base } = declaration;
  if (node.modifiers?.some(ts.isDecorator)) return false;
  if (!routine) return true;
  const statements = statementsOf(declaration);
  return (
    !hasModifier(routine, 'private') &&
    !UNUSUAL_CONSTRUCTION.test(routine.getText()) &&
    !statements.some(ts.isThrowStatement) &&
    descendants(routine.body, ts.isReturnStatement, isOutsideFunctions).length === 0 &&
    (!base || statements.some(isSuperCall))
  );
}

/** Construction only reads and writes fields of `this`, so a new instance can't register itself anywhere. */
export function keepsThisToItself({ routine, members }) {
  const leaks = (node) => {
    if (ts.isFunctionLike(node)) return true;
    if (node.kind === ts.SyntaxKind.SuperKeyword) return !ts.isCallExpression(node.parent);
    if (!isThis(node)) return false;
    return !ts.isPropertyAccessExpression(node.parent) || ts.isCallExpression(node.parent.parent);
  };
  const parts = [routine, ...members.filter(ts.isPropertyDeclaration)].filter(Boolean);
  return parts.every((part) => descendants(part, leaks).length === 0);
}

export function hasPrivateField({ members }) {
  return members.some((member) => ts.isPropertyDeclaration(member) && ts.isPrivateIdentifier(member.name));
}

export function isOptional(parameter) {
  const isOptionalInComment = ts.getJSDocParameterTags(parameter).some((tag) => tag.isBracketed);
  return Boolean(parameter.initializer || parameter.questionToken || parameter.dotDotDotToken || isOptionalInComment);
}

function fieldWrites(declaration) {
  return expressionsOf(statementsOf(declaration)).filter((write) => isAssignment(write) && memberOfThis(write.left));
}

function membersNamed(name, lineage) {
  return lineage
    .flatMap(({ members, routine }) => [
      ...members,
      ...(routine?.parameters.filter(({ modifiers }) => modifiers) ?? []),
    ])
    .filter((member) => member.name?.getText() === name);
}

function isPublic(name, lineage) {
  const writes = lineage.flatMap(fieldWrites).filter(({ left }) => memberOfThis(left) === name);
  const isHidden = (node) => hasModifier(node, 'private', 'protected') || hasTag(node, 'private', 'protected');
  return !/^_|_$/.test(name) && ![...membersNamed(name, lineage), ...writes].some(isHidden);
}

function isWritable(name, lineage) {
  const writes = lineage.flatMap(fieldWrites).filter(({ left }) => memberOfThis(left) === name);
  const isFixed = (node) => ts.isAccessor(node) || hasModifier(node, 'readonly') || hasTag(node, 'readonly', 'const');
  return isPublic(name, lineage) && ![...membersNamed(name, lineage), ...writes].some(isFixed);
}

function typeOf(parameter) {
  const declared = parameter.type ?? ts.getJSDocType(parameter);
  if (declared) return declared.getText();
  if (parameter.initializer && ts.isNumericLiteral(parameter.initializer)) return 'number';
  return parameter.initializer && ts.isStringLiteral(parameter.initializer) ? 'string' : undefined;
}

/** The leading parameters that are numbers or strings and go into fields, if the class can be built from them alone. */
export function valueParameters(lineage) {
  const parameters = lineage[0].routine?.parameters ?? [];
  const values = [];
  for (const parameter of parameters) {
    const [name, type] = [parameter.name.getText(), typeOf(parameter)];
    const store = fieldWrites(lineage[0]).find(({ right }) => right.getText() === name);
    const field = hasModifier(parameter, 'public', 'readonly') ? name : store && memberOfThis(store.left);
    if (!field || (type !== 'number' && type !== 'string')) break;
    values.push({ name, type, field, isWritable: isWritable(field, lineage) });
  }
  return parameters.slice(values.length).every(isOptional) ? values : [];
}

/** The public fields to which a constructor of the lineage always gives something other than `undefined`. */
export function filledFields(lineage) {
  const isFilled = (value) =>
    ts.isLiteralExpression(value) ||
    ts.isNewExpression(value) ||
    ts.isArrayLiteralExpression(value) ||
    ts.isObjectLiteralExpression(value) ||
    ['true', 'false'].includes(value.getText());
  return lineage
    .flatMap(fieldWrites)
    .filter(({ right }) => isFilled(right))
    .map(({ left }) => memberOfThis(left))
    .filter((name) => isWritable(name, lineage));
}

/** The methods that a subclass can override: no instance property hides them, and they aren't private. */
export function overridableMethods(lineage) {
  const hidden = lineage.flatMap(({ node }) => descendants(node, isAssignment)).map(({ left }) => memberOfThis(left));
  const isOpen = (member) => ts.isMethodDeclaration(member) && !hasModifier(member, 'private');
  return lineage
    .flatMap(({ methods }) => methods)
    .filter((name) => name !== 'constructor' && !hidden.includes(name) && membersNamed(name, lineage).every(isOpen));
}

/** The names that a constructor of the lineage always calls on `this`. */
export function alwaysCalled(lineage) {
  return expressionsOf(lineage.flatMap(statementsOf))
    .filter(ts.isCallExpression)
    .flatMap(({ expression }) => memberOfThis(expression) ?? []);
}
