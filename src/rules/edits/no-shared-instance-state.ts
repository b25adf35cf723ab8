import { containerKindOf } from '../../model/modules/containers.js';
import type { Merge } from '../../model/state/merges-into-shared.js';
import type { SharedField } from '../../model/state/shared-fields.js';
import { contains } from '../../model/syntax/nodes.js';
import { nameOfSlot } from '../../model/trace/place-declarations.js';
import * as ts from '../../project/typescript.js';
import type { Suggestion } from '../contract.js';
import { insertBefore, replace } from './text-edits.js';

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

export function mergeIntoCopy({ call, target, site }: Merge): Suggestion[] | undefined {
  const first = call.arguments[0]!;
  if (!contains(site, first)) return undefined;
  return [
    { description: `Merge into a copy of \`${nameOfSlot(target.place)}\``, edits: [insertBefore(first, '{}, ')] },
  ];
}
