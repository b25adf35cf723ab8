import * as ts from '../../project/typescript.js';
import { accessOn } from '../syntax/names.js';
import { descendants, isFunction, isThis, unwrap, userOf } from '../syntax/nodes.js';
import { bodyOf } from '../syntax/outline.js';
import type { ClassInfo } from './classes.js';
import { inheritedList, lineageOf, prototypeMember } from './lineage.js';

const MOST_KEYS = 400;

/** The keys that constructions use on `this`; `undefined` stands for any key. */
const keysUsedInConstruction = inheritedList(({ constructorNode, members }): (string | undefined)[] => {
  const initialisers = members.flatMap(({ kind, value }) =>
    kind === 'field' && value && !isFunction(unwrap(value)) ? [value] : [],
  );
  const inFields = initialisers
    .flatMap((value) => [...descendants(value)])
    .filter((node) => ts.isExpression(node) && isThis(node));
  const selves = [...(constructorNode ? bodyOf(constructorNode).selves : []), ...inFields];
  const usesSuper =
    constructorNode &&
    bodyOf(constructorNode).calls.some(
      ({ expression }) =>
        ts.isPropertyAccessExpression(expression) && expression.expression.kind === ts.SyntaxKind.SuperKeyword,
    );
  const keys = selves.filter((self) => !ts.isNewExpression(userOf(self))).map((self) => accessOn(self)?.name);
  return [...new Set(usesSuper ? [undefined] : keys)];
}, MOST_KEYS);

/** Whether the construction of a class's bases may run any method or accessor. It errs towards yes. */
export function mayDispatchEarly(cls: ClassInfo): boolean {
  const { base, foreign } = lineageOf(cls);
  if (/(Map|Set)$/.test(foreign?.name ?? '')) return true;
  const keys = base ? keysUsedInConstruction(base) : [];
  return keys.length >= MOST_KEYS || keys.some((key) => key === undefined || !!prototypeMember(cls, key)?.fn);
}
