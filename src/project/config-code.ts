// A tool's config may be a program, and is never run. This reads what can be told from its syntax.
import { dirname, join, resolve } from 'node:path';
import * as ts from './typescript.js';

const DEEPEST_VALUE = 12;

type Arguments = ReadonlyMap<string, string | undefined>;

export function keyOf({ name }: ts.ObjectLiteralElementLike): string | undefined {
  return name && (ts.isIdentifier(name) || ts.isStringLiteralLike(name)) ? name.text : undefined;
}

export function valueOf(property: ts.ObjectLiteralElementLike): ts.Expression | undefined {
  if (ts.isPropertyAssignment(property)) return property.initializer;
  return ts.isShorthandPropertyAssignment(property) ? property.name : undefined;
}

/** The `resolve` of `resolve`, `path.resolve` and `path['resolve']`. */
export function lastNameOf(node: ts.Node): string | undefined {
  if (ts.isIdentifier(node)) return node.text;
  if (ts.isPropertyAccessExpression(node)) return node.name.text;
  const key = ts.isElementAccessExpression(node) ? node.argumentExpression : undefined;
  return key && ts.isStringLiteralLike(key) ? key.text : undefined;
}

export class ConfigCode {
  /** All of its nodes, in the order of the text. */
  readonly nodes: ts.Node[] = [];
  /** What each name is declared as, or nothing if it is declared twice. */
  readonly #declared = new Map<string, ts.Node | undefined>();
  readonly #folder: string;
  readonly #cwd: string;

  /** `cwd` is the folder in which the tool is run. */
  constructor(path: string, text: string, cwd = dirname(path)) {
    this.#folder = dirname(path);
    this.#cwd = cwd;
    const code = /\.[cm]?[jt]s$/.test(path) ? text : `(${text}\n)`;
    const visit = (node: ts.Node): void => {
      this.nodes.push(node);
      const value = ts.isVariableDeclaration(node) ? node.initializer : ts.isFunctionDeclaration(node) && node;
      const name = value && (node as ts.NamedDeclaration).name;
      if (name && ts.isIdentifier(name))
        this.#declared.set(name.text, this.#declared.has(name.text) ? undefined : value);
      ts.forEachChild(node, visit);
    };
    try {
      visit(ts.createSourceFile('config.ts', code, ts.ScriptTarget.Latest, true));
    } catch (error) {
      // It is nested too deeply. The parser clears its state only when it finishes.
      if (!(error instanceof RangeError)) throw error;
      ts.createSourceFile('reset.js', '', ts.ScriptTarget.Latest);
    }
  }

  /** The values of the properties of that name, wherever they are. */
  valuesOf(key: string): ts.Node[] {
    return this.nodes.flatMap((node) => {
      if (ts.isPropertyAssignment(node) || ts.isShorthandPropertyAssignment(node)) {
        return keyOf(node) === key ? [this.follow(valueOf(node)!)] : [];
      }
      const isAssigned = ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
      return isAssigned && lastNameOf(node.left) === key ? [this.follow(node.right)] : [];
    });
  }

  /** Whether it has `key: true` or `key: false`, if it has just one of them. */
  flag(key: string): boolean | undefined {
    const kinds = new Set(this.valuesOf(key).map(({ kind }) => kind));
    if (kinds.size !== 1) return undefined;
    return kinds.has(ts.SyntaxKind.TrueKeyword) || (kinds.has(ts.SyntaxKind.FalseKeyword) ? false : undefined);
  }

  /** Looks through brackets, casts and the file's constants. */
  follow(start: ts.Node): ts.Node {
    let node = start;
    for (let step = 0; step < DEEPEST_VALUE; step++) {
      const isWrapped = ts.isParenthesizedExpression(node) || ts.isAsExpression(node) || ts.isSatisfiesExpression(node);
      const inner = isWrapped ? (node as ts.AsExpression).expression : undefined;
      node = inner ?? ((ts.isIdentifier(node) && this.#declared.get(node.text)) || node);
    }
    return node;
  }

  /** The string of `'a'`, `path.resolve(__dirname, 'a')`, `fileURLToPath(new URL('./a', import.meta.url))` and the like. */
  textOf(node: ts.Node | undefined, args: Arguments = new Map(), depth = DEEPEST_VALUE): string | undefined {
    if (!node || depth === 0) return undefined;
    const text = (inner: ts.Node | undefined): string | undefined => this.textOf(inner, args, depth - 1);
    const joined = (parts: (string | undefined)[]): string | undefined =>
      parts.includes(undefined) ? undefined : parts.join('');
    if (ts.isStringLiteralLike(node)) return node.text;
    if (ts.isIdentifier(node)) {
      if (args.has(node.text)) return args.get(node.text);
      return node.text === '__dirname' ? this.#folder : text(this.#declared.get(node.text));
    }
    if (ts.isParenthesizedExpression(node) || ts.isAsExpression(node)) return text(node.expression);
    if (ts.isTemplateExpression(node)) {
      return joined([node.head.text, ...node.templateSpans.flatMap((it) => [text(it.expression), it.literal.text])]);
    }
    if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken) {
      return joined([text(node.left), text(node.right)]);
    }
    if (ts.isPropertyAccessExpression(node)) {
      if (!ts.isMetaProperty(node.expression)) return node.name.text === 'pathname' ? text(node.expression) : undefined;
      // A URL is taken as the path that it stands for.
      return node.name.text === 'dirname' ? this.#folder : join(this.#folder, 'config');
    }
    if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) return undefined;
    const values = node.arguments?.map(text) ?? [];
    return values.every((value) => value !== undefined) ? this.#resultOf(node.expression, values, depth) : undefined;
  }

  #resultOf(callee: ts.Expression, values: string[], depth: number): string | undefined {
    const own = this.follow(callee);
    if (ts.isFunctionDeclaration(own) || ts.isArrowFunction(own) || ts.isFunctionExpression(own)) {
      const first = own.body && ts.isBlock(own.body) ? own.body.statements[0] : undefined;
      const result = first && ts.isReturnStatement(first) ? first.expression : own.body;
      const args = new Map(own.parameters.map(({ name }, index) => [name.getText(), values[index]]));
      return this.textOf(result, args, depth - 1);
    }
    const [first = '', base] = values;
    switch (lastNameOf(callee)) {
      case 'cwd':
        return this.#cwd;
      case 'resolve':
        // `require.resolve('x')` finds a package.
        return callee.getText().includes('path') || ts.isIdentifier(callee) ? resolve(this.#cwd, ...values) : undefined;
      case 'join':
        return join(...values);
      case 'dirname':
        return dirname(first);
      case 'fileURLToPath':
        return first;
      case 'URL':
        return base && resolve(dirname(base), first);
      default:
        return undefined;
    }
  }
}
