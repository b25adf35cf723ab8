import * as ts from '../../project/typescript.js';
import { contains, isFunction } from '../syntax/nodes.js';
import { bodyOf } from '../syntax/outline.js';
import { declarationOf } from './mentions.js';
import { copyIn, keyBelow, partsDownTo, standsInForEntry } from './routes.js';
import { isUsedAfterwards, sourceOfWritten } from './uses.js';
import {
  isFlat,
  isMadeOfNumbers,
  isMadeOften,
  isPublicStaticOf,
  isRecordClass,
  isSetByArguments,
} from './value-classes.js';
import { type Change, hopOf } from './values.js';

// Only data and values can be shared by mistake. A service is there to be shared.

/** `{ enabled: false, toggle() { this.enabled = !this.enabled; } }` */
const hasOwnMethods = (node: ts.Node): boolean =>
  ts.isObjectLiteralExpression(node) &&
  node.properties.some((part) => isFunction(part) && !ts.isGetAccessor(part) && bodyOf(part).selves.length > 0);

/** Whether the changed object is data or a value, and no service, and lies in nothing else. */
export function isData(change: Change): boolean {
  const { shared, write, host } = change;
  return partsDownTo(shared).every((part) => {
    const { cls, node, form } = part.content;
    // An object literal with methods that work on it is a service too.
    if (!cls) return form !== 'object' || !(contains(node, write.node) || (hasOwnMethods(node) && !copyIn(change)));
    if (isRecordClass(cls)) return true;
    // What a method works out from the instance itself, such as a rendered copy, is the instance's own affair.
    const isUpkeep =
      contains(cls.node, write.node) &&
      (write.how === 'set' || write.how === 'fill') &&
      sourceOfWritten(change) === 'instance';
    if (!isFlat(part.content) || isUpkeep) return false;
    const isOwnStatic = isPublicStaticOf(cls, declarationOf(shared.origin.node));
    const hasPeers = isMadeOften(cls, host.getSourceFile(), node.getSourceFile());
    if (isSetByArguments(cls, keyBelow(part, change)))
      return (
        isOwnStatic || hasPeers || (isMadeOfNumbers(part.content) && (node as ts.NewExpression).arguments!.length > 1)
      );
    return (
      !hopOf(change, 'field') &&
      (isOwnStatic ? !!change.isKept : standsInForEntry(change) && (hasPeers || isUsedAfterwards(change)))
    );
  });
}
