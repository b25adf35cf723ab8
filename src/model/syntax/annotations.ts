import * as ts from '../../project/typescript.js';
import { hasModifier } from './nodes.js';
import { outlineOf } from './outline.js';

/** A type from an annotation or from JSDoc. Its names mean what they mean `at` that node. */
export interface DeclaredType {
  node: ts.TypeNode;
  at: ts.Node;
}

/** Trees are parsed without JSDoc, which is costly and seldom needed. */
function docOf(node: ts.Node): string {
  const host = ts.findAncestor(node, (outer) => {
    const isItem = ts.isClassElement(outer) || ts.isObjectLiteralElement(outer) || ts.isParameter(outer);
    return isItem || ts.isStatement(outer);
  });
  const trivia = host ? host.getSourceFile().text.slice(host.pos, host.getStart()) : '';
  return trivia.slice(Math.max(0, trivia.lastIndexOf('/**')));
}

export function isMarkedReadonly(node: ts.Node): boolean {
  return hasModifier(node, ts.SyntaxKind.ReadonlyKeyword) || /@(readonly|const(ant)?)\b/i.test(docOf(node));
}

export function isMarkedPrivate(node: ts.Node): boolean {
  return (
    hasModifier(node, ts.SyntaxKind.PrivateKeyword) ||
    hasModifier(node, ts.SyntaxKind.ProtectedKeyword) ||
    /@(private|protected|internal|(api|access) private)\b/.test(docOf(node))
  );
}

function docType(node: ts.Node, tag: RegExp, name?: string): DeclaredType | undefined {
  const tags = docOf(node).matchAll(new RegExp(`@(?:${tag.source})\\s*\\{([^{}\\n]{1,200})\\}\\s*\\[?([\\w$]*)`, 'g'));
  const text = [...tags].find((match) => name === undefined || match[2] === name)?.[1];
  if (!text) return undefined;
  const plain = text.replace(/^[?!]|[?=]$/g, '').replaceAll('.<', '<');
  const file = ts.createSourceFile('type.ts', `type T = ${plain}`, ts.ScriptTarget.Latest);
  outlineOf(file);
  return { node: (file.statements[0] as ts.TypeAliasDeclaration).type, at: node };
}

/** The type of a variable, parameter or field. */
export function declaredTypeOf(declaration: ts.Node): DeclaredType | undefined {
  const { type, name } = declaration as ts.VariableDeclaration;
  if (type) return { node: type, at: declaration };
  if (!ts.isParameter(declaration)) return docType(declaration, /type/);
  return ts.isIdentifier(name) ? docType(declaration.parent, /param/, name.text) : undefined;
}

/** Whether the declared result has a word in it, without the cost of parsing it. */
export function resultMentions(fn: ts.SignatureDeclaration, word: string): boolean {
  return (fn.type?.getText() ?? /@returns?\s*\{[^{}\n]*/.exec(docOf(fn))?.[0] ?? '').includes(word);
}

export function declaredResultOf(fn: ts.SignatureDeclaration): DeclaredType | undefined {
  return fn.type ? { node: fn.type, at: fn } : docType(fn, /returns?/);
}
