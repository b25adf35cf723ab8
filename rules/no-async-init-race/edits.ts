import type { GetOrCreate } from '../../src/model/caches/cache.js';
import { isRecursive } from '../../src/model/effects/callers.js';
import { declaredTypeOfPlace } from '../../src/model/slots/contents.js';
import { mentionsOf } from '../../src/model/slots/mentions.js';
import {
  assignmentTo,
  contains,
  descendants,
  type FunctionNode,
  isAccess,
  isAssignment,
  isAsync,
  isFunction,
} from '../../src/model/syntax/nodes.js';
import { bodyOf } from '../../src/model/syntax/outline.js';
import { bindingOf, referencesTo } from '../../src/model/syntax/scope.js';
import { chainOf, parametersIn } from '../../src/model/trace/values.js';
import * as ts from '../../src/project/typescript.js';
import type { Edit, Report } from '../../src/rule-kit/contract.js';
import { entryOf, staysTheSame } from '../../src/rule-kit/emptying.js';
import { startWithComments } from '../../src/rule-kit/layout.js';
import {
  endWithComment,
  indentationOf,
  insertAfter,
  isTypeScript,
  lineBreakAt,
  replace,
} from '../../src/rule-kit/text-edits.js';
import { type MissRegion, missRegionOf } from './miss-region.js';
import { pendingSlotFor } from './pending-slot.js';

// The cached variable keeps its type and its meaning, so that its other users go on working. A second one beside it
// holds the promise of the set-up, for as long as that is under way.

/** The key of the entry, if it is a name or path, such as `user.id`, that means the same before and after the set-up. */
function keyOf({ store, routine }: GetOrCreate, { statements }: MissRegion): string | undefined {
  const key = contains(routine.fn, store.node) ? entryOf(store.node)?.key : undefined;
  let root = key;
  while (root && ts.isPropertyAccessExpression(root)) root = root.expression;
  if (!root || !ts.isIdentifier(root) || chainOf(store.place).filter((place) => place.key).length > 1) return undefined;
  const isInScope = (bindingOf(root).declaration?.pos ?? 0) < statements[0]!.pos;
  return isInScope && staysTheSame(key!) ? key!.getText() : undefined;
}

/** The type of what the moved code returns, if it can be written outside the routine. */
function resultTypeOf({ store, routine: { fn } }: GetOrCreate, region: MissRegion): string | undefined {
  const givesValue = region.form === 'rest' ? bodyOf(fn).results.length > 0 : region.form === 'branch' && region.local;
  if (!givesValue || !isTypeScript(fn)) return 'void';
  if (fn.typeParameters) return undefined;
  if (region.form === 'rest' && fn.type) return /^Promise<([^]*)>$/.exec(fn.type.getText())?.[1];
  const type = declaredTypeOfPlace(store.place)?.node;
  if (!type || type.pos < 0 || type.getSourceFile() !== fn.getSourceFile()) return undefined;
  const present = ts.isUnionTypeNode(type) ? type.types : [type];
  const returnsOnce =
    region.form !== 'rest' || bodyOf(fn).results.filter(({ pos }) => pos >= region.statements[0]!.pos).length === 1;
  return returnsOnce
    ? present
        .map((each) => each.getText())
        .filter((text) => !/^(null|undefined)$/.test(text))
        .join(' | ')
    : undefined;
}

/** TypeScript forgets inside a function what was found out about a property outside it. */
function losesNarrowing({ routine: { fn }, store }: GetOrCreate, { statements }: MissRegion): boolean {
  const pathsIn = (nodes: readonly ts.Node[]): string[] =>
    nodes
      .flatMap((node) => [node, ...descendants(node)])
      .filter((node) => isAccess(node) && !(ts.isCallExpression(node.parent) && node.parent.expression === node))
      .map((node) => node.getText());
  const { conditions, assignments } = bodyOf(fn);
  const before = [...conditions, ...assignments.map(({ left }) => left)].filter(({ end }) => end <= statements[0]!.pos);
  const used = new Set(pathsIn(statements));
  const ownPaths = chainOf(store.place).map(({ node }) => node.getText());
  return isTypeScript(fn) && pathsIn(before).some((path) => used.has(path) && !ownPaths.includes(path));
}

/** Some statements as lines, without the indentation of the first. A string of several lines can't be indented anew. */
function linesOf(statements: readonly ts.Statement[]): string[] | undefined {
  const [first, last] = [statements[0]!, statements.at(-1)!];
  const { text } = first.getSourceFile();
  const spansLines = (node: ts.Node): boolean =>
    (node.kind === ts.SyntaxKind.TemplateExpression || ts.isStringLiteralLike(node)) && node.getText().includes('\n');
  if (statements.some((statement) => [...descendants(statement)].some(spansLines))) return undefined;
  const margin = lineBreakAt(first).replace(/^[\r\n]+/, '');
  const [start, end] = rangeOf(first, last);
  return text
    .slice(start, end)
    .split(/\r\n|\n|\r/)
    .map((line) => (line.startsWith(margin) ? line.slice(margin.length) : line));
}

/** With the comments above the first statement, and the one that ends the line of the last. */
const rangeOf = (first: ts.Node, last: ts.Node): [number, number] => [startWithComments(first), endWithComment(last)];

/** The lines that start the set-up unless it is under way, and the expression for its promise. */
function sharing(body: string[], pending: string, key: string | undefined, at: ts.Node): [string[], string] {
  const indent = (lines: string[]): string[] => lines.map((line) => line && indentationOf(at) + line);
  const run = (head: string, clear: string, foot: string): string[] => [
    `${head}(async () => {`,
    ...indent(body),
    '})().finally(() => {',
    ...indent([`${clear};`]),
    `})${foot};`,
  ];
  if (key === undefined) return [run(`${pending} ??= `, `${pending} = undefined`, ''), pending];
  const start = run(`${pending}.set(${key}, `, `${pending}.delete(${key})`, ')');
  return [[`if (!${pending}.has(${key})) {`, ...indent(start), '}'], `${pending}.get(${key})`];
}

/** `slot?.member`, `slot ?? other`, `!slot` or `if (slot)` */
function allowsForEmpty(mention: ts.Node): boolean {
  const user = mention.parent;
  const isOptional = isAccess(user) && user.expression === mention && !!user.questionDotToken;
  const isOperand = ts.isBinaryExpression(user) && !isAssignment(user as ts.Node) && user.left === mention;
  return isOptional || isOperand || ts.isPrefixUnaryExpression(user) || ts.isIfStatement(user);
}

/** After the branch, TypeScript no longer sees that the slot is full. */
function assertionsAfter(branch: ts.Node, { store: { place, frame } }: GetOrCreate): Edit[] {
  const isLaterRead = (mention: ts.Node): boolean =>
    mention.pos >= branch.end &&
    contains(branch.parent, mention) &&
    ts.findAncestor(mention, isFunction) === ts.findAncestor(branch, isFunction) &&
    !assignmentTo(mention) &&
    !allowsForEmpty(mention) &&
    ![ts.SyntaxKind.NonNullExpression, ts.SyntaxKind.TypeQuery, ts.SyntaxKind.DeleteExpression].includes(
      mention.parent.kind,
    );
  const code = place.node.getText();
  const reads = place.key ? [...descendants(branch.parent)].filter(ts.isElementAccessExpression) : mentionsOf(place);
  const mentions =
    isTypeScript(branch) && !frame.caller ? reads.filter((each) => isLaterRead(each) && each.getText() === code) : [];
  return mentions.map((mention) =>
    insertAfter(mention, ts.isShorthandPropertyAssignment(mention.parent) ? `: ${code}!` : '!'),
  );
}

function rewriting(
  cache: GetOrCreate,
  region: MissRegion,
  pending: string,
  key: string | undefined,
): Edit[] | undefined {
  const { statements } = region;
  const first = statements[0]!;
  const indent = (lines: string[]): string[] => lines.map((line) => line && indentationOf(first) + line);
  const joined = (lines: string[], at: ts.Node): string => lines.join(lineBreakAt(at)).replace(/[ \t]+(?=\r?\n)/g, '');
  const moved = linesOf(statements);
  if (!moved) return undefined;
  const [start, end] = rangeOf(first, statements.at(-1)!);

  const present = key !== undefined && isTypeScript(first) ? '!' : '';
  if (region.form === 'rest' || region.form === 'middle') {
    const [lines, promise] = sharing(moved, pending, key, first);
    const wait = region.form === 'rest' ? `return ${promise}${present};` : `await ${promise};`;
    const assertions = region.form === 'rest' ? [] : assertionsAfter(statements.at(-1)!, cache);
    return [{ start, end, text: joined([...lines, wait], first) }, ...assertions];
  }
  if (region.form === 'operator') {
    const { left, right } = region.assignment;
    const slot = left.getText();
    const [lines, promise] = sharing(`${slot} = ${right.getText()};`.split(lineBreakAt(first)), pending, key, first);
    const result = ts.isReturnStatement(first) ? [`return ${slot}${isTypeScript(first) ? '!' : ''};`] : [];
    const code = [`if (!${slot}) {`, ...indent([...lines, `await ${promise};`]), '}', ...result];
    return [replace(first, joined(code, first)), ...assertionsAfter(first, cache)];
  }
  const { branch, local } = region;
  const [lines, promise] = sharing(local ? [...moved, `return ${local};`] : moved, pending, key, first);
  const code = [...lines, local ? `${local} = await ${promise}${present};` : `await ${promise};`];
  const edit = ts.isBlock(branch.thenStatement)
    ? { start, end, text: code.join(lineBreakAt(branch) + indentationOf(first)).replace(/[ \t]+(?=\r?\n)/g, '') }
    : { start, end, text: joined(['{', ...indent(code), '}'], branch) };
  return [edit, ...assertionsAfter(branch, cache)];
}

/** The `errors` of `load(file, errors)`, which the set-up would use for the first of two callers alone. */
function usesOtherArgument({ statements }: MissRegion, keys: ReadonlySet<ts.Node>, fn: FunctionNode): boolean {
  const isMoved = (use: ts.Node): boolean => statements.some((statement) => contains(statement, use));
  return fn.parameters.some(
    (each) => !keys.has(each) && ts.isIdentifier(each.name) && referencesTo(bindingOf(each.name)).some(isMoved),
  );
}

/**
 * Right where a caller that overlaps may take the first one's result. So no argument may decide on a refill, as `force`
 * or `client.url !== url` does, and the set-up must not come back here, where it would wait for itself.
 */
export function shareTheSetUp(cache: GetOrCreate): Report['suggestions'] {
  const { routine, store, conditions } = cache;
  const keys = new Set(parametersIn(cache.keys));
  const asksArgument = conditions.some(
    ({ kind, value }) => kind === 'forced' || [...parametersIn([value])].some((parameter) => !keys.has(parameter)),
  );
  if (asksArgument || isRecursive(routine.fn)) return undefined;
  const region = missRegionOf(cache);
  if (!region || (region.form !== 'rest' && !isAsync(routine.fn)) || losesNarrowing(cache, region)) return undefined;
  // Without `async`, only a `return` hands the work's promise to the function that the edit wraps round it.
  if (!isAsync(routine.fn) && !ts.isReturnStatement(region.statements.at(-1)!)) return undefined;
  const isKeyed = chainOf(store.place).some(({ key }) => key);
  if (isKeyed && usesOtherArgument(region, keys, routine.fn)) return undefined;
  const key = isKeyed ? keyOf(cache, region) : undefined;
  const result = isKeyed && key === undefined ? undefined : resultTypeOf(cache, region);
  const pending = result && pendingSlotFor(cache, result, isKeyed);
  const edits = pending && rewriting(cache, region, pending.code, key);
  const description = 'Let callers that overlap wait for one set-up';
  return pending && edits ? [{ description, edits: [...pending.declaration, ...edits] }] : undefined;
}
