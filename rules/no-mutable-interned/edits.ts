import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { changesIn } from '../../src/model/state/changes.js';
import type { Mutability } from '../../src/model/state/mutability.js';
import * as ts from '../../src/project/typescript.js';
import type { Suggestion } from '../../src/rule-kit/contract.js';
import { insertBefore, isTypeScript } from '../../src/rule-kit/text-edits.js';

export function makeReadonly(cls: ClassInfo, { writable }: Mutability, file: ts.SourceFile): Suggestion[] | undefined {
  const isDeclared = ({ node }: { node: ts.Node }): boolean =>
    (ts.isPropertyDeclaration(node) || ts.isParameter(node)) && node.getSourceFile() === file && isTypeScript(node);
  const changed = new Set([...changesIn(cls, () => true)].map(({ field }) => field.name));
  if (!writable.length || !writable.every((field) => isDeclared(field) && !changed.has(field.key))) return undefined;
  const edits = writable.map(({ node }) => insertBefore((node as ts.PropertyDeclaration).name, 'readonly '));
  return [{ description: `Make the fields of \`${cls.name}\` readonly`, edits }];
}
