import { globalNameOf } from '../../src/model/modules/aliases.js';
import { libraryMergeBy } from '../../src/model/modules/merge-calls.js';
import { copyWhereHandedOut } from '../../src/model/sharing/copies.js';
import type { Leak } from '../../src/model/sharing/leaks.js';
import { mentionsOf } from '../../src/model/sharing/mentions.js';
import { isResultUsed } from '../../src/model/sharing/uses.js';
import { accessOf, accessOn } from '../../src/model/syntax/names.js';
import { contains, descendants, enclosingFunction, isFunction, unwrap } from '../../src/model/syntax/nodes.js';
import * as ts from '../../src/project/typescript.js';
import type { Suggestion } from '../../src/rule-kit/contract.js';
import { insertBefore, replace } from '../../src/rule-kit/text-edits.js';
import { isModuleLevel } from '../../src/model/sharing/module-level.js';

/**
 * `Object.assign({}, DEFAULTS, options)`. It is right if the merge takes any number of sources, its result is used,
 * the target is a literal with no accessor, and no function reads the defaults by name to get at what was merged.
 */
function mergeIntoCopy({ change, handedOut, at }: Leak): Suggestion | undefined {
  const { node } = change.write;
  const { content } = change.shared;
  const library = node === at && ts.isCallExpression(node) ? libraryMergeBy(node) : undefined;
  const target = library && (node as ts.CallExpression).arguments[library.target];
  if (!target || library.takesOneSource || !isResultUsed(change) || !contains(target, handedOut)) return undefined;
  const isPlain = ts.isObjectLiteralExpression(content.node) && !content.node.properties.some(ts.isAccessor);
  const isNamed = ts.isIdentifier(unwrap(target)) || !!accessOf(target);
  const readsIt = (mention: ts.Node): boolean =>
    !contains(target, mention) && !!accessOn(mention) && !isModuleLevel(enclosingFunction(mention));
  if (!isPlain || !isNamed || mentionsOf(change).some(readsIt)) return undefined;
  return {
    description: `Merge into a copy of \`${change.shared.origin.name}\``,
    edits: [insertBefore(target, '{}, ')],
  };
}

/**
 * `Array.from({ length: n }, () => new Cell())`. It is right if all of a new array is filled, and the value is made on
 * the spot by code that means the same in an arrow function.
 */
function makeEachEntry({ made }: Leak, file: ts.SourceFile): Suggestion | undefined {
  const call = made as ts.CallExpression;
  const list = accessOf(call.expression)!.object;
  const [value, ...range] = call.arguments;
  if (call.getSourceFile() !== file || range.length || !(ts.isNewExpression(list) || ts.isCallExpression(list)))
    return undefined;
  const [length, ...more] =
    globalNameOf(list.expression) === 'Array' && !list.typeArguments ? (list.arguments ?? []) : [];
  const waits = [value!, ...descendants(value!, isFunction)].some(
    (node) => ts.isAwaitExpression(node) || ts.isYieldExpression(node),
  );
  const isMadeHere =
    ts.isNewExpression(value!) ||
    ts.isObjectLiteralExpression(value!) ||
    ts.isArrayLiteralExpression(value!) ||
    /^(new )?Array\(/.test(value!.getText());
  // TypeScript types the entries of `new Array(n)` as `any`, and those of `() => []` as `never[]`.
  const losesType = !(call.flags & ts.NodeFlags.JavaScriptFile) && !ts.isNewExpression(value!);
  if (!length || more.length || waits || !isMadeHere || losesType) return undefined;
  const body = ts.isObjectLiteralExpression(value!) ? `(${value.getText()})` : value!.getText();
  return {
    description: 'Make an object for each entry',
    edits: [replace(call, `Array.from({ length: ${length.getText()} }, () => ${body})`)],
  };
}

function copyForEachUser(leak: Leak, file: ts.SourceFile): Suggestion | undefined {
  const copy = copyWhereHandedOut(leak, file);
  const user = leak.route.startsWith('alias') ? 'call' : 'instance';
  return (
    copy && {
      description: `Give each ${user} a copy of \`${leak.change.shared.origin.name}\``,
      edits: [replace(copy.node, copy.text)],
    }
  );
}

export function repairOf(leak: Leak, file: ts.SourceFile): Suggestion[] | undefined {
  const { route } = leak;
  if (route === 'prototype' || route === 'singleton') return undefined;
  const repair =
    route === 'merge'
      ? mergeIntoCopy(leak)
      : route === 'filled'
        ? makeEachEntry(leak, file)
        : copyForEachUser(leak, file);
  return repair && [repair];
}
