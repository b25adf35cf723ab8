import { spend } from '../../project/budget.js';
import { perSession, recall } from '../../project/session.js';
import * as ts from '../../project/typescript.js';
import type { ClassInfo } from '../classes/class-info.js';
import { classAt } from '../classes/classes.js';
import { inherits, lineageOf } from '../classes/lineage.js';
import { classAround } from '../classes/routines.js';
import { callsGlobalThat } from '../modules/aliases.js';
import { nameDoes, storingMethods } from '../platform/calls.js';
import { accessOn, methodCallOn, shown } from '../syntax/names.js';
import { assignmentTo, isAssignment, isNullish, isThis, thisScopeOf, userOf } from '../syntax/nodes.js';
import { addTo } from '../syntax/outline.js';
import { accessesNamed, type Binding, bindingOf, namesDestructuredAs, referencesTo } from '../syntax/scope.js';
import { classOfInstance } from '../trace/identify.js';
import type { Place } from '../trace/values.js';

// Where the rest of a file names a place, and what it does to it there.

/** The class whose member an access names, where the code says so: by `this`, or by the class's own name. */
function classNamedBy({ expression }: ts.AccessExpression): ClassInfo | undefined {
  if (isThis(expression)) return classAround(thisScopeOf(expression));
  const declaration = ts.isIdentifier(expression) ? bindingOf(expression).declaration : undefined;
  return declaration && ts.isClassDeclaration(declaration) ? classAt(declaration) : undefined;
}

/** A file's accesses of one name, and the mentions that have been worked out from them, for each owner. */
class Namesakes {
  /** By the root of their class's hierarchy. Those that may be on any object are under `undefined`. */
  private readonly byRoot = new Map<ClassInfo | undefined, ts.AccessExpression[]>();
  private readonly mentions = new Map<ClassInfo | undefined, readonly ts.Expression[]>();

  constructor(
    private readonly accesses: readonly ts.AccessExpression[],
    private readonly picked: readonly ts.Expression[],
  ) {
    for (const access of accesses) {
      const cls = classNamedBy(access);
      // A mixin's base is not known, and may be the owner.
      const lineage = cls && lineageOf(cls);
      addTo(this.byRoot, lineage?.foreign?.foreign === 'unknown' ? undefined : lineage?.root, access);
    }
  }

  on(owner: ClassInfo | undefined): readonly ts.Expression[] {
    return recall(this.mentions, owner, () => withAliases([...this.accessesOn(owner), ...this.picked]), []);
  }

  private accessesOn(owner: ClassInfo | undefined): readonly ts.AccessExpression[] {
    if (!owner) return this.accesses;
    // All the classes of a hierarchy share their statics.
    const isRelated = (access: ts.AccessExpression): boolean =>
      !isThis(access.expression) || inherits(classNamedBy(access)!, owner) || inherits(owner, classNamedBy(access)!);
    const related = this.byRoot.get(lineageOf(owner).root)?.filter(isRelated) ?? [];
    return [...related, ...(this.byRoot.get(undefined) ?? [])].sort((a, b) => a.end - b.end);
  }
}

function withAliases(mentions: readonly ts.Expression[]): ts.Expression[] {
  spend(mentions.length);
  return mentions.flatMap((mention) => {
    const user = userOf(mention);
    const isAlias = ts.isVariableDeclaration(user) && ts.isIdentifier(user.name);
    return [mention, ...(isAlias ? referencesTo(bindingOf(user.name as ts.Identifier)) : [])];
  });
}

const mentionsOfVariable = perSession((variable: Binding) => withAliases(referencesTo(variable)), []);

const namesakesIn = perSession<ts.SourceFile, Map<string, Namesakes>>(() => new Map(), undefined as never);

/** By its name or, for `object[symbol]`, by the constant that holds the symbol. */
function accessesTo({ node, name = '' }: Place): ts.AccessExpression[] {
  const key = name.startsWith('[') && ts.isElementAccessExpression(node) ? node.argumentExpression : undefined;
  if (!key || !ts.isIdentifier(key)) return accessesNamed(node.getSourceFile(), shown(name));
  return referencesTo(bindingOf(key))
    .map(({ parent }) => parent)
    .filter(ts.isElementAccessExpression);
}

/**
 * Each expression in the file that names a variable or property, or a constant alias of it. One place gives the same
 * list for the whole session, so what is drawn from the list can be memoised by it.
 */
export function mentionsOf(place: Place): readonly ts.Expression[] {
  const { variable, object, node, name = '' } = place;
  if (variable) return mentionsOfVariable(variable);
  const file = node.getSourceFile();
  const find = (): Namesakes => new Namesakes(accessesTo(place), namesDestructuredAs(file, name).flatMap(referencesTo));
  const owner =
    object?.kind === 'class' ? object.cls : object?.kind === 'instance' ? classOfInstance(object) : undefined;
  return recall(namesakesIn(file), name, find, undefined as never).on(owner);
}

/** The value that a mention of a collection puts into it. */
export function valueAddedAt(mention: ts.Node): ts.Expression | undefined {
  const method = methodCallOn(mention);
  if (method) return storingMethods.has(method.name) ? method.call.arguments.at(-1) : undefined;
  const access = accessOn(mention);
  return access && assignmentTo(access.node)?.right;
}

/** Whether a mention takes something out of the variable, the property or its collection. */
export function removesAt(mention: ts.Node): boolean {
  const write = assignmentTo(mention);
  if (write) return write.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  const call = userOf(mention);
  if (ts.isDeleteExpression(call) || callsGlobalThat(call, 'deletesProperty')) return true;
  const method = methodCallOn(mention);
  if (method) return nameDoes(method.name, 'removes') || (method.name === 'get' && removesFromInner(method.call));
  const access = accessOn(mention);
  if (!access) return false;
  const user = userOf(access.node);
  if (ts.isDeleteExpression(user)) return true;
  if (isAssignment(user) && assignmentTo(access.node)) return access.name === 'length' || isNullish(user.right);
  return access.name === undefined && removesFromInner(access.node);
}

function removesFromInner(inner: ts.Node): boolean {
  const user = userOf(inner);
  const isNamed = ts.isVariableDeclaration(user) && ts.isIdentifier(user.name);
  const mentions = isNamed ? referencesTo(bindingOf(user.name as ts.Identifier)) : [inner];
  return mentions.some((mention) => !assignmentTo(mention) && removesAt(mention));
}
