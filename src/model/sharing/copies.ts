import * as ts from '../../project/typescript.js';
import { callsGlobalThat } from '../modules/aliases.js';
import { declaredTypeOf } from '../syntax/annotations.js';
import { accessOf, accessOn, keyOf } from '../syntax/names.js';
import { isAssignment, isFunction, unwrap, userOf } from '../syntax/nodes.js';
import type { Leak } from './leaks.js';
import { declarationOf, isReadElsewhere } from './mentions.js';
import { contentOf, hopOf, type Made, type Shared } from './values.js';

// The code that copies a constant where it is handed out. It is given only where the constant's definition shows
// that the copy is whole and is like the original in all but its identity.

const LONGEST_COPY = 120;
const isTypeScript = (node: ts.Node): boolean => !(node.flags & ts.NodeFlags.JavaScriptFile);

/** A literal's own parts, if it is written out in full: no spread, accessor or computed key, and no use of `super`. */
function partsOf({ node, cells }: Made): [string, Made | undefined][] | undefined {
  if (!ts.isObjectLiteralExpression(node) || /\bsuper\b/.test(node.getText())) return undefined;
  const parts: [string, Made | undefined][] = [];
  for (const part of node.properties) {
    if (!part.name || !ts.isIdentifier(part.name) || ts.isAccessor(part)) {
      if (ts.isPropertyAssignment(part) && ts.isStringLiteral(part.name) && ts.isLiteralExpression(part.initializer))
        continue;
      return undefined;
    }
    const [first] = cells.get(keyOf(part.name))?.value ?? [];
    parts.push([part.name.text, first && contentOf(first.thing)]);
  }
  return parts;
}

const holdsObjects = ({ cells }: Made): boolean => [...cells.values()].some(({ value }) => value.length > 0);

/** Whether TypeScript takes `[...list]` for the list's own type, which it does not for a tuple. */
function spreadKeepsType(list: ts.Node): boolean {
  const user = list.parent;
  const type = ts.isAsExpression(user) ? user.type : declaredTypeOf(declarationOf(list))?.node;
  if (type) return ts.isArrayTypeNode(type) || /^Array</.test(type.getText());
  const outer = ts.findAncestor(user, (node) => !ts.isObjectLiteralExpression(node) && !ts.isPropertyAssignment(node))!;
  return !(outer as ts.VariableDeclaration).type;
}

/** Instances and functions are left as they are: a copy shares them, as it is meant to. */
function copyOf(name: string, content: Made, isTyped: boolean): string | undefined {
  const { form, node, isFrozen } = content;
  if (isFrozen) return undefined;
  if (form === 'object') {
    const parts = partsOf(content)?.filter(([, part]) => part && part.form !== 'instance');
    const copies = parts?.map(([key, part]) => [key, copyOf(`${name}.${key}`, part!, isTyped)]);
    if (!copies || copies.some(([, copy]) => !copy)) return undefined;
    return `{ ${[`...${name}`, ...copies.map((pair) => pair.join(': '))].join(', ')} }`;
  }
  if (holdsObjects(content)) return undefined;
  if (form === 'array') return !isTyped || spreadKeepsType(node) ? `[...${name}]` : `[...${name}] as typeof ${name}`;
  const maker = { map: 'Map', set: 'Set', date: 'Date' }[form as string];
  return maker && ts.isNewExpression(node) ? `new ${maker}(${name})` : undefined;
}

export interface Replacement {
  node: ts.Node;
  text: string;
}

/** The `DEFAULTS.tags` round a mention of `DEFAULTS`, with the part that it stands for, if the change lies in that. */
function partNamed({ change, handedOut }: Leak): { node: ts.Node; part: Shared } | undefined {
  const parts: Shared[] = [];
  for (let part: Shared | undefined = change.shared; part; part = part.parent) parts.unshift(part);
  let [node, depth] = [handedOut, 0];
  for (let access = accessOn(node); access; access = accessOn(node)) {
    if (!ts.isPropertyAccessExpression(access.node) || access.name !== change.shared.path[depth++]) return undefined;
    node = access.node;
  }
  return { node, part: parts[depth]! };
}

/** A copy for each instance or call is right if no function reads the constant to see what others wrote to it. */
export function copyWhereHandedOut(leak: Leak, file: ts.SourceFile): Replacement | undefined {
  const { change, handedOut } = leak;
  const isName = ts.isIdentifier(handedOut) || !!accessOf(handedOut);
  if (!isName || handedOut.getSourceFile() !== file || change.shared.origin.kind !== 'constant') return undefined;
  const { node, part } = partNamed(leak) ?? {};
  // Code that runs on load would make one copy for all. What is thrown is not data.
  const isRepeated = !!ts.findAncestor(
    handedOut,
    (outer) => isFunction(outer) || (ts.isPropertyDeclaration(outer) && outer === hopOf(change, 'field')?.node),
  );
  if (!node || !isRepeated || isReadElsewhere(change) || /[^\w$.#]/.test(node.getText())) return undefined;
  for (let inner: Shared | undefined = change.shared; inner; inner = inner.parent)
    if (inner.content.cls) return undefined;
  const user = node.parent;
  const isSpread = ts.isSpreadAssignment(user);
  const content = isSpread ? { ...part!.content, isFrozen: false } : part!.content;
  const copy = copyOf(node.getText(), content, isTypeScript(node));
  if (!copy || copy.length > LONGEST_COPY || (isTypeScript(node) && hasDeclaredParts(part!))) return undefined;
  if (isSpread) return copyInSpread(user, copy);
  if (ts.isShorthandPropertyAssignment(user)) return { node, text: `${node.getText()}: ${copy}` };
  if (ts.isArrowFunction(user)) return { node, text: copy.startsWith('{') ? `(${copy})` : copy };
  const outer = userOf(node);
  const isMergeSource = callsGlobalThat(outer, 'merges') && unwrap((outer as ts.CallExpression).arguments[0]!) !== node;
  const takesValue =
    (user as ts.VariableDeclaration).initializer === node ||
    ts.isReturnStatement(user) ||
    (ts.isConditionalExpression(user) && user.condition !== node) ||
    (ts.isBinaryExpression(user) &&
      user.right === node &&
      (isAssignment(user) || !ts.isExpressionStatement(user.parent)));
  return takesValue ||
    isMergeSource ||
    outer !== user ||
    (ts.isCallExpression(user) && hopOf(change, 'fallback')?.node === user)
    ? { node, text: copy }
    : undefined;
}

/** A declared type may have optional parts, whose spread TypeScript gives another type or refuses. */
function hasDeclaredParts({ content, origin }: Shared): boolean {
  const isNested = partsOf(content)?.some(([, part]) => part && part.form !== 'instance');
  const holder = declarationOf(origin.node) as ts.VariableDeclaration;
  return !!isNested && (!!holder.type || ts.isAsExpression(origin.node.parent));
}

/** `{ ...DEFAULTS, ...given }` becomes `{ ...DEFAULTS, tags: [...DEFAULTS.tags], ...given }`, if it names no part twice. */
function copyInSpread(spread: ts.SpreadAssignment, copy: string): Replacement | undefined {
  const isNamedAgain = spread.parent.properties.some(({ name }) => name && copy.includes(` ${name.getText()}: `));
  return isNamedAgain ? undefined : { node: spread, text: copy.slice(2, -2) };
}
