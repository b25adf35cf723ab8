import * as ts from '../../project/typescript.js';
import type { ClassInfo } from '../classes/class-info.js';
import { classOf } from '../classes/classes.js';
import { lineageOf, selfAndBases } from '../classes/lineage.js';
import { errorClasses } from '../platform/globals.js';
import { isNamedAsSingleton } from '../platform/name-hints.js';
import { fieldsOf } from '../state/fields.js';
import { isMarkedPrivate } from '../syntax/annotations.js';
import { lastNameOf, nameOf } from '../syntax/names.js';
import { outlineOf } from '../syntax/outline.js';
import { perSession } from '../../project/session.js';
import { contentOf, type Made } from './values.js';

// Telling a value such as `ZERO`, of which there could be many, from a service that is shared on purpose.

/** Whether the constructor's arguments set a field. With no key, any field. */
export const isSetByArguments = (cls: ClassInfo, key: string | undefined): boolean =>
  fieldsOf(cls).some((field) => field.fromArguments && (key === undefined || key.startsWith('[') || field.key === key));

const creationCountsIn = perSession((file: ts.SourceFile) => {
  const counts = new Map<string | undefined, number>();
  for (const { expression } of outlineOf(file).creations) {
    const name = lastNameOf(expression);
    counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  return counts;
}, new Map<string | undefined, number>());

/** Whether these files, or the class's own, make more than one instance. */
export function isMadeOften(cls: ClassInfo, ...files: ts.SourceFile[]): boolean {
  const counts = [...new Set([cls.node.getSourceFile(), ...files])].map(
    (file) => creationCountsIn(file).get(cls.name) ?? 0,
  );
  return counts.reduce((sum, count) => sum + count) > 1;
}

/** A class with no methods, or an error: its instances are data. */
export function isRecordClass(cls: ClassInfo): boolean {
  const { foreign } = lineageOf(cls);
  if (foreign) return errorClasses.has(foreign.name);
  return [...selfAndBases(cls)].every(({ members }) =>
    members.every(({ kind, isStatic }) => isStatic || kind !== 'method'),
  );
}

/** An instance that holds no other instance, map or function, and has no base that can't be read. */
export function isFlat({ cls, cells }: Made): boolean {
  const isPlain = (form: string | undefined): boolean =>
    form === 'array' || form === 'bytes' || form === 'date' || form === 'object';
  return (
    !lineageOf(cls!).foreign &&
    [...cells.values()].every(({ value }) =>
      value.every(({ thing }) => thing.kind === 'input' || isPlain(contentOf(thing)?.form)),
    )
  );
}

/** `new Vec(0, 1)`, whose arguments are all numbers. */
export function isMadeOfNumbers({ node }: Made): boolean {
  const args = ts.isNewExpression(node) ? (node.arguments ?? []) : [];
  return args.length > 0 && args.every((each) => ts.isNumericLiteral(each) || ts.isPrefixUnaryExpression(each));
}

/** `static EMPTY = new Result()`, where callers may also make a `Result` of their own. */
export function isPublicStaticOf(cls: ClassInfo, declaration: ts.Node): boolean {
  const isOwn = ts.isBinaryExpression(declaration)
    ? ts.isPropertyAccessExpression(declaration.left) && classOf(declaration.left.expression) === cls
    : declaration.parent === cls.node;
  const key = ts.isBinaryExpression(declaration) ? lastNameOf(declaration.left) : nameOf(declaration);
  // `static instance = new Tally()` and `static EMPTY = new Result()` differ only in their names.
  return (
    isOwn &&
    !isNamedAsSingleton(key ?? '', cls.name) &&
    !isMarkedPrivate(declaration) &&
    !(cls.constructorNode && isMarkedPrivate(cls.constructorNode))
  );
}
