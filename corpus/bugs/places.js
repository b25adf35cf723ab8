// Decides whether a finding is at a bug's place. A repair moves lines, so places are compared by name.
import ts from 'typescript';

/**
 * Gives a function from a line of the text to the names of the places that hold it, outermost first.
 * A place is a function with a name, a class, or a member of one. A callback is part of the place it is written in.
 */
export function placeFinder(path, text) {
  const file = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
  const lineOf = (position) => file.getLineAndCharacterOfPosition(position).line + 1;
  const spans = [];
  const visit = (node, outer) => {
    const own = placeName(node);
    const name = own === undefined ? outer : outer === '' ? own : `${outer}.${own}`;
    if (own !== undefined) {
      spans.push({ name, first: lineOf(node.getStart()), last: lineOf(node.end), isClass: ts.isClassLike(node) });
    }
    ts.forEachChild(node, (child) => visit(child, name));
  };
  visit(file, '');

  return (line) => {
    const holding = spans.filter(({ first, last }) => first <= line && line <= last);
    // A class is the place of its heading only, or any finding in any of its members would count.
    const places = holding.filter((span) => !span.isClass || span === holding.at(-1)).map(({ name }) => name);
    return places.length > 0 ? places : [`line "${text.split(/\r?\n/)[line - 1]?.trim()}"`];
  };
}

function placeName(node) {
  if (ts.isConstructorDeclaration(node)) return 'constructor';
  if (ts.isPropertyDeclaration(node)) return node.name.getText();
  if (!ts.isFunctionLike(node) && !ts.isClassLike(node)) return undefined;
  if (node.name) return node.name.getText();
  const { parent } = node;
  if (ts.isVariableDeclaration(parent) || ts.isPropertyAssignment(parent)) return parent.name.getText();
  const isAssigned = ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  return isAssigned ? parent.left.getText() : undefined;
}
