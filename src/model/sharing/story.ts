import * as ts from '../../project/typescript.js';
import { shown } from '../syntax/names.js';
import { enclosingFunction, isAssignment } from '../syntax/nodes.js';
import type { Leak } from './leaks.js';
import { copyIn } from './routes.js';
import { ANY, hopOf } from './values.js';

/** `.headers[…].name`, for the path to a part. */
export const pathInWords = (path: readonly string[]): string =>
  path.map((key) => (key === ANY ? '[…]' : `.${shown(key)}`)).join('');

/** What both rules say of a leak: where the object is made, where it is handed out, and where it is changed. */
export interface Story {
  at: ts.Node;
  values: Record<string, string>;
  related: { at: ts.Node; label: string }[];
  onlyLikely: boolean;
  onlyPossible: boolean;
  cause: { at: ts.Node; problem: string };
}

export const sharedObjectProblem = 'this is one object for all its users, and they change it as if it were their own';

const lineOf = (node: ts.Node): string => {
  const file = node.getSourceFile();
  return `${file.fileName}:${file.getLineAndCharacterOfPosition(node.getStart()).line}`;
};

export function storyOf({ change, level, at, made, handedOut }: Leak): Story {
  const { shared, write, via, route } = change;
  const field = hopOf(change, 'prototype') ?? hopOf(change, 'field');
  const key = shown(field?.key ?? shared.path[0] ?? '…');
  const copy = copyIn(change)?.node;
  const stored = route.findLast(({ kind, node }) => kind === 'held' && isAssignment(node))?.node;
  // Of the calls that lead to the write, the one beside the copy or the field, or else the last in the linted file.
  const calls = via.filter((step) => ts.isCallExpression(step));
  const call =
    calls.find((step) => copy && enclosingFunction(step) === enclosingFunction(copy)) ??
    calls.findLast((step) => [at, field?.node].some((node) => node?.getSourceFile() === step.getSourceFile()));
  const places = [
    { at: made, label: shared.origin.kind === 'memo' ? 'kept here for later calls' : 'made once here' },
    { at: handedOut, label: copy && lineOf(copy) === lineOf(handedOut) ? 'this copy is shallow' : 'handed out here' },
    { at: copy, label: 'this copy is shallow' },
    { at: stored ?? field?.node, label: field ? `becomes part of each instance` : 'stored here' },
    { at: call, label: 'this call changes it' },
    { at: write.node, label: 'changed in place here' },
  ].filter((place): place is Story['related'][number] => !!place.at);
  const lines = new Set([lineOf(at)]);
  const part = pathInWords(shared.path);
  return {
    at,
    values: {
      name: shared.origin.name,
      part: shared.origin.name + part,
      inner: part.replace(/^\./, ''),
      field: key,
      class: field?.cls?.name ?? 'instance',
    },
    related: places.filter((place) => lines.size < lines.add(lineOf(place.at)).size),
    onlyLikely: level === 'likely',
    onlyPossible: level === 'possible',
    cause: { at: made, problem: sharedObjectProblem },
  };
}
