import type { GetOrCreate } from '../../src/model/caches/cache.js';
import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { prototypeMember } from '../../src/model/classes/lineage.js';
import { isInternal, type Routine, routineOf } from '../../src/model/classes/routines.js';
import { isModuleWide, memberOfModuleObject } from '../../src/model/lifetime/lifetimes.js';
import { globalNameOf } from '../../src/model/modules/aliases.js';
import { containerKindOf } from '../../src/model/modules/containers.js';
import { nameDoes } from '../../src/model/platform/calls.js';
import { weakCollections } from '../../src/model/platform/globals.js';
import { initialValueOf } from '../../src/model/slots/contents.js';
import { mentionsOf, removesAt } from '../../src/model/slots/mentions.js';
import { accessOn } from '../../src/model/syntax/names.js';
import { contains, enclosingFunction, isArgument, userOf } from '../../src/model/syntax/nodes.js';
import { bodyOf } from '../../src/model/syntax/outline.js';
import { isExported } from '../../src/model/syntax/scope.js';
import { classOfInstance } from '../../src/model/trace/identify.js';
import { namedPlaceOf } from '../../src/model/trace/place-declarations.js';
import { alternatives, chainOf, type Place } from '../../src/model/trace/values.js';
import * as ts from '../../src/project/typescript.js';
import { replacementsBy } from './bounds.js';
import type { Growth } from './growth.js';
import { isEmptiedThroughProperty } from './registry-objects.js';

/** Whether a mention hands the collection to other code than the helper that stores, which may then empty it. */
function escapesAt(mention: ts.Node, collection: Place): boolean {
  const user = userOf(mention);
  if (isArgument(mention))
    return !globalNameOf((user as ts.CallExpression).expression) && userOf(collection.node) !== user;
  if (accessOn(mention)) return false;
  return ts.isReturnStatement(user) || ts.isArrowFunction(user) || isEmptiedThroughProperty(mention);
}

/**
 * Where the file takes entries out of an entry's collection. Gives nothing unless the collection lives as long as the
 * program, holds its entries strongly, and is this file's alone.
 */
export function removalsFromLasting(entry: Place, file: ts.SourceFile): ts.Node[] | undefined {
  const collection = namedPlaceOf(entry);
  if (!collection || collection === entry || collection.node.getSourceFile() !== file || !isModuleWide(entry))
    return undefined;
  const initial = memberOfModuleObject(collection) ?? initialValueOf(collection);
  const kind = containerKindOf(initial);
  if (!initial || !kind || weakCollections.has(kind) || initial.getSourceFile() !== file) return undefined;
  const { variable } = chainOf(entry).at(-1)!;
  if (variable?.declaration && isExported(variable)) return undefined;
  const uses = mentionsOf(collection).filter((mention) => userOf(mention) !== userOf(initial));
  return uses.some((mention) => escapesAt(mention, collection)) ? undefined : uses.filter(removesAt);
}

/** Whether no code ever makes the collection of a get-or-create smaller. */
export function isNeverEmptied(cache: GetOrCreate, file: ts.SourceFile): boolean {
  const isReplacement = (removal: ts.Node): boolean => replacementsBy(cache).some((node) => contains(node, removal));
  return !!removalsFromLasting(cache.store.place, file)?.every(isReplacement);
}

/** A function that ends all instances at once, by a method that callers can also use to end one. */
export interface CloseAll {
  routine: Routine;
  close: Routine;
}

function closeAllAround(removal: ts.Node, cls: ClassInfo): CloseAll | undefined {
  const fn = enclosingFunction(removal);
  const routine = fn && routineOf(fn);
  if (!routine || routine.role === 'method' || routine.role === 'constructor' || fn.parameters.length) return undefined;
  const called = [fn, ...bodyOf(fn).functions].flatMap((each) => bodyOf(each).calleeNames);
  const methods = called.flatMap((name) => (nameDoes(name, 'releases') && prototypeMember(cls, name!)?.fn) || []);
  const close = methods.find((method) => !isInternal(method));
  return close ? { routine, close: routineOf(close) } : undefined;
}

/** The close-all, where nothing else takes an instance out. */
export function closeAllOf({ store }: Growth, removals: readonly ts.Node[]): CloseAll | undefined {
  const cls = alternatives(store.value).map(classOfInstance).find(Boolean);
  const closeAlls = removals.map((removal) => cls && closeAllAround(removal, cls));
  return closeAlls.every(Boolean) ? closeAlls[0] : undefined;
}
