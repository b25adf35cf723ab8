import * as ts from '../../project/typescript.js';
import { containerKindOf } from '../modules/containers.js';
import { globalNameOf } from '../modules/definitions.js';
import { weakCollections } from '../platform/globals.js';
import { initialValueOf } from '../slots/contents.js';
import { mentionsOf, removesAt } from '../slots/mentions.js';
import { accessOn } from '../syntax/names.js';
import { enclosingFunction, immediateCallOf, isArgument, userOf } from '../syntax/nodes.js';
import { isExported } from '../syntax/scope.js';
import { namedPlaceOf } from '../trace/place-declarations.js';
import { chainOf, type Place } from '../trace/values.js';

/** Whether a place is a variable or a static that is made once for the whole program. */
function isModuleWide(place: Place): boolean {
  const { variable, object } = chainOf(place).at(-1)!;
  const cls = object?.kind === 'class' ? object.cls : undefined;
  if (!variable && !cls) return false;
  const owner = variable ? variable.owner : enclosingFunction(cls!.node);
  return !owner || !!immediateCallOf(owner);
}

/** Whether a mention hands the collection to other code than the helper that stores, which may then empty it. */
function escapesAt(mention: ts.Node, collection: Place): boolean {
  const user = userOf(mention);
  if (isArgument(mention))
    return !globalNameOf((user as ts.CallExpression).expression) && userOf(collection.node) !== user;
  return !accessOn(mention) && (ts.isReturnStatement(user) || ts.isArrowFunction(user));
}

/** Whether an entry's collection lives as long as the program, holds it strongly, and is this file's alone. */
export function isKeptForEver(entry: Place, file: ts.SourceFile): boolean {
  const collection = namedPlaceOf(entry);
  if (!collection || collection === entry || collection.node.getSourceFile() !== file || !isModuleWide(entry))
    return false;
  const initial = initialValueOf(collection);
  const kind = containerKindOf(initial);
  if (!initial || !kind || weakCollections.has(kind) || initial.getSourceFile() !== file) return false;
  const { variable } = chainOf(entry).at(-1)!;
  if (variable?.declaration && isExported(variable)) return false;
  const uses = mentionsOf(collection).filter((mention) => userOf(mention) !== userOf(initial));
  return !uses.some((mention) => removesAt(mention) || escapesAt(mention, collection));
}
