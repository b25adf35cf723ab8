import type { ClassInfo } from '../../src/model/classes/class-info.js';
import { findMember, inheritedList } from '../../src/model/classes/lineage.js';
import { isDecorated, type Member, prototypeUsesIn } from '../../src/model/classes/members.js';
import { importSourceOf } from '../../src/model/modules/aliases.js';
import { definitionOf } from '../../src/model/modules/definitions.js';
import { contentOf, entriesByKey } from '../../src/model/order/name-lists.js';
import {
  litBases,
  litPackages,
  litProperties,
  litQueryDecorators,
  litReactiveDecorators,
} from '../../src/model/platform/accessor-libraries.js';
import { isHelper } from '../../src/model/platform/compiler-helpers.js';
import type { NameSet } from '../../src/model/platform/name-set.js';
import { keyOf, lastNameOf } from '../../src/model/syntax/names.js';
import { plainCallee, unwrap, userOf } from '../../src/model/syntax/nodes.js';
import { bindingOf } from '../../src/model/syntax/scope.js';
import * as ts from '../../src/project/typescript.js';

/** The name under which Lit exports what an expression names. */
function nameInLit(expression: ts.Expression): string | undefined {
  if (!litPackages.has(importSourceOf(expression))) return undefined;
  const node = unwrap(expression);
  const declaration = ts.isIdentifier(node) ? bindingOf(node).declaration : undefined;
  const original = (declaration as ts.BindingElement | undefined)?.propertyName;
  return original ? keyOf(original) : lastNameOf(node);
}

/** `LitElement`, also inside the calls of mixins. */
function isLitBase(expression: ts.Expression, depth = 0): boolean {
  if (litBases.has(nameInLit(expression))) return true;
  const node = definitionOf(expression);
  return (
    !!node &&
    ts.isCallExpression(node) &&
    depth < 8 &&
    node.arguments.some((argument) => isLitBase(argument, depth + 1))
  );
}

const litBaseIn = inheritedList(({ baseExpression: base, application }) =>
  [base, ...(application?.arguments ?? [])].filter((each) => each && isLitBase(each)),
);

const optsOut = (options: ts.Node | undefined): boolean => entriesByKey(options).has(litProperties.optOut);

function makesAccessor(decorator: ts.Expression, names: NameSet): boolean {
  return (
    ts.isCallExpression(decorator) &&
    names.has(nameInLit(plainCallee(decorator.expression))) &&
    !optsOut(decorator.arguments[0])
  );
}

function decoratorOf(node: ts.Node, names: NameSet): ts.Node | undefined {
  const decorators = [...((node as ts.HasModifiers).modifiers ?? [])].filter(ts.isDecorator);
  return decorators.find(({ expression }) => makesAccessor(expression, names));
}

/** The decorators that a compiler has moved behind a class: `__decorate([state()], C.prototype, 'key', …)`. */
const compiledDecoratorsIn = inheritedList(({ node }) =>
  (prototypeUsesIn(node.getSourceFile()).get(node) ?? []).flatMap((use) => {
    const call = userOf(use);
    if (!ts.isCallExpression(call) || !isHelper(lastNameOf(call.expression), 'decorates')) return [];
    const [list, , name] = call.arguments;
    const isOnMember = !!name && ts.isStringLiteralLike(name) && ts.isArrayLiteralExpression(list!);
    return isOnMember ? list.elements.map((decorator) => ({ key: name.text, decorator })) : [];
  }),
);

function listedProperty(cls: ClassInfo, key: string): ts.Node | undefined {
  const entryOf = (member: Member): ts.ObjectLiteralElementLike | undefined =>
    member.isStatic ? entriesByKey(contentOf(member)).get(key) : undefined;
  const list = findMember(cls, litProperties.list, (member) => !!entryOf(member));
  const entry = list && litBaseIn(cls).length ? entryOf(list) : undefined;
  return entry && !optsOut((entry as ts.PropertyAssignment).initializer) ? entry : undefined;
}

/** An accessor that Lit puts on a prototype. */
export interface LitAccessor {
  /** The decorator, or the entry of `static properties`. */
  at: ts.Node;
  /** Whether assigning to it makes the element render. */
  isReactive: boolean;
}

/** The accessor that Lit makes for a field's key, in its class or a base. */
export function litAccessorFor({ key, node }: Member, cls: ClassInfo): LitAccessor | undefined {
  // What becomes of a decorated field in JavaScript is up to a compiler whose settings are not known.
  if (isDecorated(node) && node.flags & ts.NodeFlags.JavaScriptFile) return undefined;
  const decoratorAmong = (names: NameSet): ts.Node | undefined => {
    const member = findMember(cls, key, (each) => !each.isStatic && !!decoratorOf(each.node, names));
    if (member) return decoratorOf(member.node, names);
    return compiledDecoratorsIn(cls).find((each) => each.key === key && makesAccessor(each.decorator, names))
      ?.decorator;
  };
  const reactive = decoratorAmong(litReactiveDecorators) ?? listedProperty(cls, key);
  const at = reactive ?? decoratorAmong(litQueryDecorators);
  return at && { at, isReactive: !!reactive };
}
