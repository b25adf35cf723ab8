// Hosts are read with TypeScript's parser alone: the linter's model must not choose the classes it is measured on.
import ts from 'typescript';

export function parse(path, text) {
  return ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
}

/** The nodes under `root` that pass `test`, looking only inside those that pass `enters`. */
export function descendants(root, test, enters = () => true) {
  const matches = [];
  const visit = (node) => {
    if (test(node)) matches.push(node);
    if (enters(node)) ts.forEachChild(node, visit);
  };
  ts.forEachChild(root, visit);
  return matches;
}

export function hasModifier(node, ...keywords) {
  return node.modifiers?.some((modifier) => keywords.includes(modifier.getText())) ?? false;
}

export function hasTag(node, ...names) {
  return ts.getJSDocTags(node).some((tag) => names.includes(tag.tagName.text));
}

export function isThis(node) {
  return node.kind === ts.SyntaxKind.ThisKeyword;
}

/** The `x` of `this.x`. */
export function memberOfThis(node) {
  const matches = ts.isPropertyAccessExpression(node) && isThis(node.expression) && ts.isIdentifier(node.name);
  return matches ? node.name.text : undefined;
}

export function isAssignment(node) {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
}

/** The expressions that are statements of their own, and so run on every path that gets that far. */
export function expressionsOf(statements) {
  return statements.filter(ts.isExpressionStatement).map(({ expression }) => expression);
}
