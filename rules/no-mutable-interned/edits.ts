import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { copyWhereHandedOut } from '../../src/model/sharing/copies.js';
import type { Leak } from '../../src/model/sharing/leaks.js';
import { isWriteTarget } from '../../src/model/sharing/mentions.js';
import { enclosingFunction, hasModifier, isThis } from '../../src/model/syntax/nodes.js';
import { accessesNamed } from '../../src/model/syntax/scope.js';
import * as ts from '../../src/project/typescript.js';
import type { Suggestion } from '../../src/rule-kit/contract.js';
import { insertBefore, isTypeScript, replace } from '../../src/rule-kit/text-edits.js';
import type { Mutability } from './mutability.js';

/**
 * `readonly` is right if each writable field is a plain declaration of the class, and no function but the constructor
 * assigns a property of that name: such code would no longer compile. A write at the top level is the bug itself.
 */
export function makeReadonly(cls: ClassInfo, { writable }: Mutability, file: ts.SourceFile): Suggestion[] | undefined {
  const isAssignedLater = (key: string): boolean =>
    accessesNamed(file, key).some((use) => {
      const fn = enclosingFunction(use);
      const isInClass = use.pos >= cls.node.pos && use.end <= cls.node.end;
      return isWriteTarget(use) && (!!fn || isInClass) && !(fn === cls.constructorNode && isThis(use.expression));
    });
  const canBeReadonly = ({ node, key }: Mutability['writable'][number]): boolean =>
    (ts.isPropertyDeclaration(node) || ts.isParameter(node)) &&
    node.getSourceFile() === file &&
    isTypeScript(node) &&
    !hasModifier(node, ts.SyntaxKind.AccessorKeyword) &&
    !node.modifiers?.some(ts.isDecorator) &&
    !isAssignedLater(key);
  if (!writable.length || !writable.every(canBeReadonly)) return undefined;
  const edits = writable.map(({ node }) => insertBefore((node as ts.PropertyDeclaration).name, 'readonly '));
  return [{ description: `Make the fields of \`${cls.name}\` readonly`, edits }];
}

export function handOutCopy(leak: Leak, file: ts.SourceFile): Suggestion[] | undefined {
  const copy = copyWhereHandedOut(leak, file);
  return (
    copy && [
      {
        description: `Hand out a copy of \`${leak.change.shared.origin.name}\``,
        edits: [replace(copy.node, copy.text)],
      },
    ]
  );
}
