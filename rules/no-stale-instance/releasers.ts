import { perSession } from '../../src/project/session.js';
import * as ts from '../../src/project/typescript.js';
import { callsOf } from '../../src/model/classes/routines.js';
import { endsItsReceiver } from '../../src/model/effects/uses.js';
import { releaseSettings } from '../../src/model/platform/name-hints.js';
import { ambiguousReleases, finalReleases, timerReleases } from '../../src/model/platform/releases.js';
import { lastNameOf } from '../../src/model/syntax/names.js';
import { enclosingFunction, type FunctionNode, immediateCallOf, isArgument } from '../../src/model/syntax/nodes.js';
import { addTo, outlineOf } from '../../src/model/syntax/outline.js';

const isReleaseName = (name: string | undefined): boolean =>
  finalReleases.has(name) || ambiguousReleases.has(name) || timerReleases.has(name);

/** `server.close(done)` ends the server, and `pool.destroy(item)` the item. */
export function releasesReceiver(call: ts.CallExpression): boolean {
  const isSetting = (argument: ts.Expression): boolean => releaseSettings.has(lastNameOf(argument));
  return endsItsReceiver(call) || (call.arguments.length > 0 && call.arguments.every(isSetting));
}

/** A function and, as long as it is a callback, the functions around it. */
export function withHosts(fn: FunctionNode | undefined): FunctionNode[] {
  if (!fn) return [];
  const isCallback = ts.isExpression(fn) && (isArgument(fn) || !!immediateCallOf(fn));
  return isCallback ? [fn, ...withHosts(enclosingFunction(fn))] : [fn];
}

export const releaseCallsIn = perSession((file: ts.SourceFile): ts.CallExpression[] => {
  const { calls, calleeNames } = outlineOf(file);
  return calls.filter((_, index) => isReleaseName(calleeNames[index]));
}, []);

/** The functions of a file that release something: by themselves, in a callback, or by handing it to a helper. */
export const releasersIn = perSession((file: ts.SourceFile): FunctionNode[] => {
  const around = (node: ts.Node): FunctionNode[] => withHosts(enclosingFunction(node));
  const direct = new Set(releaseCallsIn(file).flatMap(around));
  const handingOver = [...direct].filter(({ parameters }) => parameters.length).flatMap(callsOf);
  return [...new Set([...direct, ...handingOver.filter((call) => call.arguments?.length).flatMap(around)])];
}, []);

/** A getter and the field behind it, `socket` and `#socket`, differ only in such a prefix. */
export const withoutPrefix = (name: string): string => name.replace(/^[_#$]+/, '');

const releasersByWord = perSession((file: ts.SourceFile) => {
  const index = new Map<string, FunctionNode[]>();
  for (const fn of releasersIn(file)) {
    const words = file.text.slice(fn.body.pos, fn.body.end).match(/[\p{ID_Continue}$]+/gu) ?? [];
    for (const word of new Set(words.map(withoutPrefix))) addTo(index, word, fn);
  }
  return index;
}, new Map<string, FunctionNode[]>());

/** Those of them that have a name in their text. One such as `[Symbol.for('db')]` goes by its last word. */
export function releasersNaming(file: ts.SourceFile, name: string): FunctionNode[] {
  const word = name.match(/[\p{ID_Continue}$]+/gu)?.at(-1) ?? '';
  return releasersByWord(file).get(withoutPrefix(word)) ?? [];
}
