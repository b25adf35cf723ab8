import * as ts from '../../project/typescript.js';
import { type Access, accessOf, keyOf } from '../syntax/names.js';
import { type Assignment, isInLoop, unwrap } from '../syntax/nodes.js';
import { bindingOf, valuesGivenTo } from '../syntax/scope.js';
import { newObject, partOf } from './heap.js';
import { isFillingOperator, placeOf, reads } from './places.js';
import type { Run } from './run.js';
import { along, ANY, type Hop, type Input, NOTHING, only, type Ref, type Shared, union, type Value } from './values.js';
import { isEachKey, writeByAssignment } from './writes.js';
import { isModuleLevel } from './module-level.js';

// Giving a value to a variable, a pattern or a property.

export function keyAt({ node, name }: Access): string {
  return name ?? `[${(node as ts.ElementAccessExpression).argumentExpression.getText()}]`;
}

/** `given ?? fallback`, where `fallback` is taken only if `given` is missing. */
export function withFallback(given: Value, fallback: Value, node: ts.Node): Value {
  const [first] = given;
  const unless = given.length === 1 && first!.thing.kind === 'input' ? (first!.thing as Input) : undefined;
  return union(given, along(fallback, [{ kind: 'fallback', node, unless }]));
}

/** `{ ...source }` or `source.slice()`, without the keys that are `left` out. */
export function shallowCopy(
  run: Run,
  source: Value,
  node: ts.Node,
  form: 'object' | 'array',
  left: string[] = [],
): Value {
  const copy = only(newObject(node, form));
  run.copy(copy, source, node);
  for (const key of left) run.store(copy, key, NOTHING);
  return copy;
}

function setVariable(run: Run, name: ts.Identifier, value: Value): void {
  const binding = bindingOf(name);
  if (!value.length && !run.variables.has(binding) && !isModuleLevel(binding.owner)) return;
  run.known = run.known.filter(({ place }) => place !== name.text);
  const isDeclaration = binding.declaration?.name === name;
  if (!isDeclaration && !run.variables.has(binding)) {
    run.variables.set(binding, { value: isModuleLevel(binding.owner) ? run.constant(name) : NOTHING, born: 0 });
  }
  // `if (!options) options = DEFAULTS`
  const isFallback = !isDeclaration && binding.declaration && ts.isParameter(binding.declaration);
  const isOneOfSeveral = isFallback || (value.length > 0 && valuesGivenTo(binding).length > 1 && !isInLoop(name));
  const stepOf = ({ thing }: Ref): Hop => ({
    kind: isOneOfSeveral && thing.kind !== 'input' ? 'fallback' : 'variable',
    node: name,
  });
  run.heap.set(
    run.variable(binding),
    value.flatMap((ref) => along([ref], [stepOf(ref)])),
  );
}

/** `const name = value`, with or without a pattern and defaults. */
export function declare(
  run: Run,
  { name, initializer }: Pick<ts.BindingElement, 'name' | 'initializer'>,
  given: Value,
): void {
  const value = initializer ? withFallback(given, run.evaluate(initializer), initializer.parent) : given;
  if (ts.isIdentifier(name)) return setVariable(run, name, value);
  const taken: string[] = [];
  for (const element of name.elements) {
    if (!ts.isBindingElement(element)) continue;
    const isNamed = ts.isObjectBindingPattern(name);
    if (element.dotDotDotToken) {
      declare(run, element, shallowCopy(run, value, element, isNamed ? 'object' : 'array', taken));
    } else if (isNamed) {
      taken.push(keyOf((element.propertyName ?? element.name) as ts.PropertyName));
      declare(run, element, partOf(value, taken.at(-1)!));
    } else declare(run, element, partOf(value, `[${name.elements.indexOf(element)}]`));
  }
}

/** The step by which a value becomes a property. */
export function hopInto(run: Run, holder: Value, key: string | undefined, node: ts.Node): Hop {
  const isInstance = holder.some(({ thing }) =>
    thing.kind === 'made'
      ? thing.form === 'instance'
      : thing.kind === 'input' && thing.root === 'this' && !thing.parent,
  );
  return isInstance ? { kind: 'field', node, key, cls: run.cls } : { kind: 'held', node, key };
}

/** The objects whose entries a value is: `source`, for `source[key]`. */
function ownersOf(value: Value): Value {
  return value.flatMap(({ thing, route }) => {
    const isEntry = thing.kind === 'shared' ? !!thing.parent : thing.kind === 'input' && thing.path.at(-1) === ANY;
    return isEntry ? [{ thing: (thing as Input | Shared).parent!, route }] : [];
  });
}

function setProperty(run: Run, access: Access, value: Value, node: Assignment): void {
  const holder = run.evaluate(access.object);
  if (!holder.length) return;
  const write = writeByAssignment(node, access);
  const [, computed] = write.operands;
  const isMerge = !!computed && isEachKey(computed);
  run.write(holder, isMerge && write.how !== 'add' ? { ...write, how: 'merge' } : write);
  if (write.how === 'fill' || write.how === 'cache') run.noteFill(value, write);
  if (node.operatorToken.kind !== ts.SyntaxKind.EqualsToken && !isFillingOperator(node.operatorToken)) return;
  const place = placeOf(access.node);
  run.known = run.known.filter((each) => each.place !== place);
  const hop = hopInto(run, holder, access.name, node);
  // A loop that gives each entry a new value: `rows[i] = [...rows[i]]`, `rows[i] = []`.
  const isRenewal = isMerge ? !!place && reads(node.right, place) : isInLoop(node) && value[0]?.thing.kind === 'made';
  if (computed && isRenewal && !ownersOf(value).length) run.forget(holder);
  if (isMerge && ownersOf(value).length && !ts.isPropertyAccessExpression(node.right))
    run.copy(holder, along(ownersOf(value), [hop]), node);
  else
    run.store(holder, keyAt(access), along(value, write.how === 'cache' ? [{ kind: 'fallback', node }, hop] : [hop]));
}

/** `target = value`, where the target may be a pattern. */
export function assign(run: Run, target: ts.Expression, value: Value, node: Assignment): void {
  const left = unwrap(target);
  const access = accessOf(left);
  if (access) setProperty(run, access, value, node);
  else if (ts.isIdentifier(left)) setVariable(run, left, value);
  else if (ts.isArrayLiteralExpression(left)) {
    for (const element of left.elements) assign(run, element, NOTHING, node);
  } else if (ts.isObjectLiteralExpression(left)) {
    for (const part of left.properties) {
      const inner = ts.isPropertyAssignment(part)
        ? part.initializer
        : ts.isSpreadAssignment(part)
          ? part.expression
          : part.name;
      assign(run, inner as ts.Expression, part.name ? partOf(value, keyOf(part.name)) : NOTHING, node);
    }
  }
}
