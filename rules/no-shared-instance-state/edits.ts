import { containerKindOf } from '../../src/model/modules/containers.js';
import type { SharedMerge } from '../../src/model/state/merges-into-shared.js';
import type { SharedField } from '../../src/model/state/shared-fields.js';
import { isDropped } from '../../src/model/syntax/nodes.js';
import { nameOfSlot } from '../../src/model/trace/place-declarations.js';
import * as ts from '../../src/project/typescript.js';
import type { Suggestion } from '../../src/rule-kit/contract.js';
import { insertBefore, replace } from '../../src/rule-kit/text-edits.js';

function copyOf({ shared, container }: SharedField): string {
  const name = shared.place.node.getText();
  const kind = containerKindOf(container);
  if (kind !== 'Object') return kind === 'Array' ? `[...${name}]` : `new ${kind}(${name})`;
  const properties = ts.isObjectLiteralExpression(container) ? container.properties : [];
  const isNested = properties.some((each) => ts.isPropertyAssignment(each) && containerKindOf(each.initializer));
  return isNested ? `structuredClone(${name})` : `{ ...${name} }`;
}

export function copyForEachInstance(field: SharedField, file: ts.SourceFile): Suggestion[] | undefined {
  const { place } = field.shared;
  if (place.node.getSourceFile() !== file) return undefined;
  return [
    {
      description: `Give each instance a copy of \`${nameOfSlot(place)}\``,
      edits: [replace(place.node, copyOf(field))],
    },
  ];
}

export function mergeIntoCopy({ event, target, site, takesManySources }: SharedMerge): Suggestion[] | undefined {
  const { node, args } = event;
  const argument = ts.isCallExpression(node) ? node.arguments[args.indexOf(target)] : undefined;
  // Where the result is dropped, the copy would be lost.
  if (!argument || !takesManySources || site !== node || isDropped(node)) return undefined;
  return [
    { description: `Merge into a copy of \`${nameOfSlot(target.place)}\``, edits: [insertBefore(argument, '{}, ')] },
  ];
}
