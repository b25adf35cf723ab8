import * as ts from '../../project/typescript.js';
import { callsGlobalThat } from '../modules/aliases.js';
import { mapsAndSets } from '../platform/globals.js';
import { accessOn } from '../syntax/names.js';
import { descendants, type FunctionNode, isFunction, unwrap, userOf } from '../syntax/nodes.js';
import { bodyOf, perFunction } from '../syntax/outline.js';
import { perNode } from '../syntax/per-file.js';
import type { ClassInfo } from './class-info.js';
import { fieldOf, inheritedList, lineageOf, prototypeMember } from './lineage.js';
import { type ClassNode, codeOf, fieldsOf } from './members.js';

/** A key that code uses on `this`; `undefined` stands for any key. */
type Key = string | undefined;

const MOST_KEYS = 400;

function keysAt(selves: readonly ts.Node[]): Key[] {
  const keys = new Set<Key>();
  for (const self of selves) {
    if (!callsGlobalThat(userOf(self), 'runsNoMember')) keys.add(accessOn(self)?.name);
  }
  return [...keys];
}

const keysUsedBy = perFunction((fn): Key[] => {
  return usesSuper(fn.body) ? [undefined] : keysAt(selvesIn(fn));
});

export const usesSuper = (code: ts.Node): boolean => /\bsuper\s*[.[]/.test(textOf(code));

const textOf = (code: ts.Node): string => code.getSourceFile().text.slice(code.pos, code.end);

/** Each `this` of a function or a field's initialiser. */
export function selvesIn(node: ts.Node): readonly ts.Node[] {
  if (isFunction(node) && !ts.isArrowFunction(node)) return bodyOf(node).selves;
  if (!textOf(node).includes('this')) return [];
  return [node, ...descendants(node)].filter(({ kind }) => kind === ts.SyntaxKind.ThisKeyword);
}

const keysUsedByFields = perNode((node: ClassNode) =>
  keysAt(fieldsOf(node).flatMap(({ value }) => (value && !isFunction(unwrap(value)) ? selvesIn(value) : []))),
);

/** The keys that constructions use on `this`, each with the depth of the class that uses it. */
const keysUsedInConstruction = inheritedList((cls) => {
  const keys = new Set([
    ...(cls.constructorNode ? keysUsedBy(cls.constructorNode) : []),
    ...keysUsedByFields(cls.node),
  ]);
  const { depth } = lineageOf(cls);
  return [...keys].map((key) => ({ key, depth }));
}, MOST_KEYS);

/** Whether the construction of a class's bases may run a subclass's code, or use a key that `isSetLater`. It errs towards yes. */
export function mayReachSubclass(cls: ClassInfo, isSetLater: (key: string) => boolean): boolean {
  const { base, foreign } = lineageOf(cls);
  if (mapsAndSets.has(foreign?.name)) return true;
  // The root's keys are taken first: what it reaches need not be looked at again for a deeper class.
  const pending = base ? [...keysUsedInConstruction(base)] : [];
  if (pending.length >= MOST_KEYS) return true;
  const seen = new Set<FunctionNode>();
  for (let use; (use = pending.pop());) {
    const { key, depth } = use;
    if (key === undefined || isSetLater(key) || seen.size > MOST_KEYS) return true;
    const reader = prototypeMember(cls, key);
    for (const member of reader ? [reader, prototypeMember(cls, key, 'write')] : [fieldOf(cls, key)]) {
      const fn = member && codeOf(member);
      if (!fn) continue;
      if (lineageOf(member.owner).depth > depth) return true;
      if (!seen.has(fn)) for (const inner of keysUsedBy(fn)) pending.push({ key: inner, depth });
      seen.add(fn);
    }
  }
  return false;
}
