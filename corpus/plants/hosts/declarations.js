import ts from 'typescript';
import { descendants, expressionsOf, hasModifier, isAssignment, isThis } from './syntax.js';

function classDeclaration(node) {
  const members = node.members.filter((member) => !hasModifier(member, 'static'));
  const methods = members.filter((member) => ts.isMethodDeclaration(member) && member.body);
  return {
    node,
    isClass: true,
    routine: members.find((member) => ts.isConstructorDeclaration(member) && member.body),
    members,
    methods: methods.filter(({ name }) => ts.isIdentifier(name)).map(({ name }) => name.text),
    base: node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0].expression,
    end: node.end,
  };
}

/** It ends with the last statement that names its prototype, as an earlier addition could be replaced. */
function functionDeclaration(node) {
  const prototype = `${node.name.text}.prototype`;
  const siblings = [...(node.parent.statements ?? [])].filter(ts.isExpressionStatement);
  const setUp = siblings.filter((statement) =>
    statement
      .getText()
      .split(/[^\w$.]/)
      .some((word) => word.startsWith(prototype)),
  );
  if (setUp.length === 0 || descendants(node, isThis).length === 0) return undefined;
  const methods = expressionsOf(setUp)
    .filter((write) => isAssignment(write) && ts.isFunctionExpression(write.right))
    .filter(({ left }) => ts.isPropertyAccessExpression(left) && left.expression.getText() === prototype)
    .map(({ left }) => left.name.text);
  return { node, isClass: false, routine: node, members: [], methods, end: Math.max(node.end, setUp.at(-1).end) };
}

/** The named classes and function constructors of a file, at any depth. */
export function declarationsIn(tree) {
  const isCandidate = (node) =>
    (ts.isClassDeclaration(node) && node.name && !hasModifier(node, 'declare')) ||
    (ts.isFunctionDeclaration(node) && node.body && /^[A-Z]/.test(node.name?.text ?? ''));
  return descendants(tree, isCandidate).flatMap((node) => {
    const declaration = ts.isClassDeclaration(node) ? classDeclaration(node) : functionDeclaration(node);
    return declaration ? [{ ...declaration, name: node.name.text, tree }] : [];
  });
}
