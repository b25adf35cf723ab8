import type { GetOrCreate } from '../../src/model/caches/cache.js';
import { accessOf, shown } from '../../src/model/syntax/names.js';
import { contains, isStatic, isThis, thisScopeOf } from '../../src/model/syntax/nodes.js';
import { callsNamed } from '../../src/model/syntax/outline.js';
import { perFile } from '../../src/model/syntax/per-file.js';
import type { Binding } from '../../src/model/syntax/scope.js';
import { declarationOf, namedPlaceOf } from '../../src/model/trace/place-declarations.js';
import { chainOf } from '../../src/model/trace/values.js';
import * as ts from '../../src/project/typescript.js';
import type { Edit } from '../../src/rule-kit/contract.js';
import { addAbove, addBelow, isTypeScript } from '../../src/rule-kit/text-edits.js';

/** A new variable or field beside a slot, for the promise of the set-up that is under way. */
export interface PendingSlot {
  /** As the get-or-create names it. */
  code: string;
  declaration: Edit[];
}

const wordsIn = perFile(({ text }) => new Set(text.match(/[\w$]+/g)));

/** What follows the name in its declaration. `result` is the type that the promise resolves to. */
function tailOf(at: ts.Node, result: string, isKeyed: boolean): string {
  if (!isTypeScript(at)) return isKeyed ? ' = new Map();' : ';';
  return isKeyed ? ` = new Map<unknown, Promise<${result}>>();` : `: Promise<${result}> | undefined;`;
}

/** Declares it so that it is there whenever the cached variable is. A `var` or a global can be used from the first line. */
function besideVariable({ declaration, isHoisted, file }: Binding, isKeyed: boolean, rest: string): Edit | undefined {
  const list = declaration && ts.isVariableDeclaration(declaration) ? declaration.parent : undefined;
  if (list && ts.isVariableStatement(list.parent)) {
    const { initializer } = declaration as ts.VariableDeclaration;
    if (isHoisted && isKeyed && !initializer) return undefined;
    const code = `${isHoisted ? 'var' : isKeyed ? 'const' : 'let'} ${rest}`;
    // In `let db, first = getDb();` it is needed before the statement ends.
    return declaration!.end === list.end ? addBelow(list.parent, code) : addAbove(list.parent, code);
  }
  // A global or an import has no declaration to stand beside, and a parameter's value may be anybody's.
  if (ts.findAncestor(declaration, ts.isParameter)) return undefined;
  const isPreamble = (statement: ts.Statement): boolean =>
    ts.isImportDeclaration(statement) ||
    (ts.isExpressionStatement(statement) && ts.isStringLiteral(statement.expression));
  return addAbove(
    file.statements.find((statement) => !isPreamble(statement))!,
    `${isKeyed ? 'const' : 'let'} ${rest}`,
  );
}

export function pendingSlotFor(cache: GetOrCreate, result: string, isKeyed: boolean): PendingSlot | undefined {
  const { store, routine } = cache;
  const { fn } = routine;
  const named = namedPlaceOf(store.place);
  const root = chainOf(store.place).at(-1)!;
  const slotName = named && (named.variable?.name ?? shown(named.name!));
  const name = slotName && `${slotName.replace(/^#/, '')}Pending`;
  if (!name || !/^[\w$]+$/.test(name) || wordsIn(fn.getSourceFile()).has(name)) return undefined;
  const tail = tailOf(fn, result, isKeyed);
  if (root.variable) {
    if (root.node.getSourceFile() !== fn.getSourceFile() || root.variable.owner === fn) return undefined;
    const edit = besideVariable(root.variable, isKeyed, name + tail);
    return edit && { code: name, declaration: [edit] };
  }

  const owner = accessOf(root.node)?.object;
  const member = thisScopeOf(fn.body);
  if (!owner || !member || root.object?.kind === 'argument') return undefined;
  const isOwn =
    ts.isClassLike(member.parent) &&
    (isThis(owner) || (root.object?.kind === 'class' && root.object.cls.node === member.parent));
  if (!isOwn) {
    const takesNewProperty = !isTypeScript(fn) && !callsNamed(fn.getSourceFile(), 'seal', 'preventExtensions').length;
    return takesNewProperty && !isKeyed ? { code: `${owner.getText()}.${name}`, declaration: [] } : undefined;
  }
  const isOnClass = root.object?.kind === 'class';
  if (isOnClass && isThis(owner) && !isStatic(member)) return undefined;
  // A `#private` static can't be reached through a subclass's `this`.
  const field = slotName.startsWith('#') ? `#${name}` : name;
  const modifiers = (isTypeScript(fn) && field === name ? 'private ' : '') + (isOnClass ? 'static ' : '');
  const sibling = declarationOf(root);
  const code = modifiers + field + tail;
  const isField = sibling && ts.isPropertyDeclaration(sibling) && contains(member.parent, sibling);
  return {
    code: `${owner.getText()}.${field}`,
    declaration: [isField ? addBelow(sibling, code) : addAbove(member, code)],
  };
}
