import { recall } from '../../project/session.js';
import * as ts from '../../project/typescript.js';
import { hasModifier } from './nodes.js';
import { outlineOf } from './outline.js';
import { perFile } from './per-file.js';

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

const tagPattern = (tag: string): RegExp => new RegExp(`@${tag}\\s*\\{([^{}\\n]{1,200})\\}\\s*\\[?([\\w$]*)`, 'g');
const TAGS = { type: tagPattern('type'), param: tagPattern('param'), returns: tagPattern('returns?') };

/** A file spells the same few types again and again, and is asked for the same comment once for each use of a name. */
const docsOf = perFile(() => ({
  types: new Map<string, ts.TypeNode>(),
  tags: { type: new Map(), param: new Map(), returns: new Map() } as Record<Tag, Map<ts.Node, RegExpExecArray[]>>,
}));

type Tag = keyof typeof TAGS;

function parseType(text: string): ts.TypeNode {
  const plain = text.replace(/^[?!]|[?=]$/g, '').replaceAll('.<', '<');
  const file = ts.createSourceFile('type.ts', `type T = ${plain}`, ts.ScriptTarget.Latest);
  outlineOf(file);
  return (file.statements[0] as ts.TypeAliasDeclaration).type;
}

function docType(node: ts.Node, tag: Tag, name?: string): DeclaredType | undefined {
  const { types, tags } = docsOf(node.getSourceFile());
  const matches = recall(tags[tag], node, () => [...docOf(node).matchAll(TAGS[tag])], []);
  const text = matches.find((match) => name === undefined || match[2] === name)?.[1];
  return text ? { node: recall(types, text, parseType, undefined as never), at: node } : undefined;
}

/** The type of a variable, parameter or field. */
export function declaredTypeOf(declaration: ts.Node): DeclaredType | undefined {
  const { type, name } = declaration as ts.VariableDeclaration;
  if (type) return { node: type, at: declaration };
  if (!ts.isParameter(declaration)) return docType(declaration, 'type');
  return ts.isIdentifier(name) ? docType(declaration.parent, 'param', name.text) : undefined;
}

/** Whether the declared result has a word in it, without the cost of parsing it. */
export function resultMentions(fn: ts.SignatureDeclaration, word: string): boolean {
  return (fn.type?.getText() ?? /@returns?\s*\{[^{}\n]*/.exec(docOf(fn))?.[0] ?? '').includes(word);
}

export function declaredResultOf(fn: ts.SignatureDeclaration): DeclaredType | undefined {
  return fn.type ? { node: fn.type, at: fn } : docType(fn, 'returns');
}
