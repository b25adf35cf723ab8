import type { GetOrCreate } from '../../src/model/caches/cache.js';
import { accessOf, shown } from '../../src/model/syntax/names.js';
import { contains, isStatic, isThis, thisScopeOf } from '../../src/model/syntax/nodes.js';
import { declarationOf, namedPlaceOf } from '../../src/model/trace/place-declarations.js';
import { chainOf } from '../../src/model/trace/values.js';
import * as ts from '../../src/project/typescript.js';
import type { Edit } from '../../src/rule-kit/contract.js';
import { addBelow, isTypeScript, lineBreakAt } from '../../src/rule-kit/text-edits.js';

/** A new variable or field beside a slot, for the promise of the set-up that is under way. */
export interface PendingSlot {
  /** As the get-or-create names it. */
  code: string;
  declaration: Edit[];
}

/** What follows the name in its declaration. `result` is the type that the promise resolves to. */
function tailOf(at: ts.Node, result: string, isKeyed: boolean): string {
  if (!isTypeScript(at)) return isKeyed ? ' = new Map();' : ';';
  return isKeyed ? ` = new Map<unknown, Promise<${result}>>();` : `: Promise<${result}> | undefined;`;
}

/** Adds a line above a statement or member and its comments. */
function addAbove(node: ts.Node, code: string): Edit {
  const start = node.getStart(undefined, true);
  return { start, end: start, text: code + lineBreakAt(node) };
}

function besideVariable(declaration: ts.Node | undefined, { routine }: GetOrCreate, code: string): Edit | undefined {
  const statement = declaration && ts.isVariableDeclaration(declaration) ? declaration.parent.parent : undefined;
  if (statement && ts.isVariableStatement(statement)) return addBelow(statement, code);
  // A global or an import has no declaration to stand beside, and a parameter's value may be anybody's.
  if (ts.findAncestor(declaration, ts.isParameter)) return undefined;
  return addAbove(
    ts.findAncestor(routine.fn, (outer) => ts.isSourceFile(outer.parent))!,
    code,
  );
}

export function pendingSlotFor(cache: GetOrCreate, result: string, isKeyed: boolean): PendingSlot | undefined {
  const { store, routine } = cache;
  const { fn } = routine;
  const named = namedPlaceOf(store.place);
  const root = chainOf(store.place).at(-1)!;
  const slotName = named && (named.variable?.name ?? shown(named.name!));
  const name = slotName && `${slotName.replace(/^#/, '')}Pending`;
  if (!name || !/^[\w$]+$/.test(name) || fn.getSourceFile().text.includes(name)) return undefined;
  const tail = tailOf(fn, result, isKeyed);
  if (root.variable) {
    if (root.node.getSourceFile() !== fn.getSourceFile() || root.variable.owner === fn) return undefined;
    const edit = besideVariable(root.variable.declaration, cache, `${isKeyed ? 'const' : 'let'} ${name}${tail}`);
    return edit && { code: name, declaration: [edit] };
  }

  const owner = accessOf(root.node)?.object;
  const member = thisScopeOf(fn.body);
  if (!owner || !member || root.object?.kind === 'argument') return undefined;
  const isOwn =
    ts.isClassLike(member.parent) &&
    (isThis(owner) || (root.object?.kind === 'class' && root.object.cls.node === member.parent));
  if (!isOwn) return isTypeScript(fn) || isKeyed ? undefined : { code: `${owner.getText()}.${name}`, declaration: [] };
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
