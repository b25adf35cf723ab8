import { classesIn, type ClassInfo } from '../src/model/classes/classes.js';
import { inheritedList } from '../src/model/classes/lineage.js';
import { definitionOf, importSourceOf } from '../src/model/definitions.js';
import { callsOf, functionsCalledBy, routineOf } from '../src/model/routines.js';
import { type EventOf, lastStepIn, levelOf, type Trace } from '../src/model/run/events.js';
import { definitionOfValue } from '../src/model/run/identify.js';
import { constructionOf, type Routine, traceInvocation, traceRoutine } from '../src/model/run/traces.js';
import {
  alternatives,
  chainOf,
  mentions,
  parametersIn,
  placeOf,
  type Stored,
  type Value,
} from '../src/model/run/values.js';
import { containerKindOf, mentionsOf, nameOfSlot, removesAt, valueAddedAt } from '../src/model/slots.js';
import { type Change, changesIn, writesOn } from '../src/model/state.js';
import { accessOf, accessOn, lastNameOf, nameOf, shown } from '../src/model/syntax/names.js';
import {
  assignmentTo,
  contains,
  descendants,
  enclosingFunction,
  type FunctionNode,
  immediateCallOf,
  isAssignment,
  isDropped,
  isFunction,
  isThis,
  unwrap,
  userOf,
} from '../src/model/syntax/nodes.js';
import { bodyOf, callsIn } from '../src/model/syntax/outline.js';
import { bindingOf } from '../src/model/syntax/scope.js';
import ts from '../src/project/typescript.cjs';
import { defineRule, type Report } from '../src/rule/contract.js';
import { insertBefore, replace } from '../src/rule/edits.js';

type Finding = Report<'prototype' | 'field' | 'merge'>;

function isOnlyRead(field: ts.Node): boolean {
  const member = accessOn(field);
  const user = userOf(member?.node ?? field);
  if (assignmentTo(member?.node ?? field) || ts.isVariableDeclaration(user)) return false;
  return ts.isBinaryExpression(user) || ts.isReturnStatement(user) || ts.isIfStatement(user);
}

/** A method's change to what a field holds, unless the method has made sure of a copy of its own. */
function changeInPlace(cls: ClassInfo, key: string): Change | undefined {
  const namesField = ({ fn }: Routine): boolean =>
    bodyOf(fn).selves.some((self) => {
      const access = accessOn(self);
      return access
        ? access.name === key && !isOnlyRead(access.node)
        : ts.isVariableDeclaration(userOf(self)) && fn.getText().includes(shown(key));
    });
  const changes = [...changesIn(cls, namesField)].filter(({ field }) => field.name === key);
  const copiesFirst = (change: Change): boolean =>
    changes.some(
      (other) => other.routine === change.routine && !other.inPlace && other.write.order < change.write.order,
    );
  const isCopyOnWrite = changes.some(
    (change) =>
      !change.inPlace &&
      change.write.guards.length &&
      change.trace.all('test').some((test) => test.own && mentions(test.value, (part) => placeOf(part)?.name === key)),
  );
  const isShielded = (change: Change): boolean =>
    changes.some((other) => other.write.node === change.write.node && copiesFirst(other));
  return isCopyOnWrite ? undefined : changes.find((change) => change.inPlace && !isShielded(change));
}

const prototypeContainers = inheritedList((cls) =>
  cls.members.filter(
    ({ kind, isStatic, value }) => kind === 'value' && !isStatic && value && containerKindOf(definitionOf(value)),
  ),
);

function* onPrototype(cls: ClassInfo, file: ts.SourceFile): Generator<Finding> {
  for (const member of prototypeContainers(cls)) {
    const trace = constructionOf(cls);
    if (writesOn(trace).some(({ place }) => place.name === member.key)) continue;
    const inConstructor = trace
      .all('write')
      .find(({ place }) => place.holder?.name === member.key && place.holder.object === trace.self);
    const write = changeInPlace(cls, member.key)?.write ?? inConstructor;
    if (!write) continue;
    const at = member.node.getSourceFile() === file ? member.node : lastStepIn(file, write);
    const other =
      at === member.node
        ? { at: write.node, label: 'changed in place here' }
        : { at: member.node, label: 'the one shared value' };
    if (at) yield { at, messageId: 'prototype', values: { field: shown(member.key) }, related: [other] };
  }
}

/** The literal or collection of a module or class that a value is. */
function sharedContainer(value: Value): ts.Node | undefined {
  if (value.kind !== 'stored' || !/^(var|static)/.test(value.place.slot ?? '') || value.place.key) return undefined;
  const definition = definitionOfValue(value);
  const owner = definition && enclosingFunction(definition);
  // A weak collection holds notes on other objects, and is shared by design.
  const kind = containerKindOf(definition);
  return kind && !kind.startsWith('Weak') && (!owner || immediateCallOf(owner)) ? definition : undefined;
}

/** Compared with, as copy-on-write does, or changed by its own name, as a registry is. */
function isSharedOnPurpose({ place }: Stored): boolean {
  return mentionsOf(place).some((mention) => {
    const user = userOf(mention);
    const isCompared = ts.isBinaryExpression(user) && /^[=!]==?$/.test(user.operatorToken.getText());
    return (
      isCompared || (!assignmentTo(mention) && !!accessOn(mention) && (!!valueAddedAt(mention) || removesAt(mention)))
    );
  });
}

function copyOf(shared: Stored, container: ts.Node): string {
  const name = shared.place.node.getText();
  const kind = containerKindOf(container);
  const isFlat = ![...((container as ts.ObjectLiteralExpression).properties ?? [])].some(
    (each) => ts.isPropertyAssignment(each) && containerKindOf(each.initializer),
  );
  if (kind === 'Array') return `[...${name}]`;
  if (kind === 'Object') return isFlat ? `{ ...${name} }` : `structuredClone(${name})`;
  return `new ${kind}(${name})`;
}

/** Whether the file reaches into the field that a value is given to. Most imported values are plain constants. */
function mayBeChanged(value: ts.Node): boolean {
  const store = ts.findAncestor(value, (outer) => isAssignment(outer) || !ts.isExpression(outer));
  const key =
    store &&
    (isAssignment(store) ? lastNameOf(store.left) : ts.isPropertyDeclaration(store) ? nameOf(store) : undefined);
  const { text } = value.getSourceFile();
  return key === undefined || ['.', '[', '!', ','].some((next) => text.includes(`this.${key}${next}`));
}

/** Whether an expression may give a container that has a name outside the function. */
function namesContainer(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  if (ts.isBinaryExpression(node)) return ts.isBinaryExpression(node.right) ? false : namesContainer(node.right);
  if (ts.isConditionalExpression(node)) return namesContainer(node.whenTrue) || namesContainer(node.whenFalse);
  const root = accessOf(node)?.object ?? node;
  const owner = ts.isIdentifier(root) ? bindingOf(root).owner : undefined;
  if (lastNameOf(node) === undefined || isThis(root) || (owner && !immediateCallOf(owner))) return false;
  if (importSourceOf(node) !== undefined && !mayBeChanged(node)) return false;
  return lastNameOf(root) === 'constructor' || ts.isMetaProperty(root) || !!containerKindOf(definitionOf(node));
}

/** Which of a class and its bases name a shared container where a construction may put it in a field. */
const namersOfContainers = inheritedList((cls) => {
  const fn = cls.constructorNode;
  const stores = (code: FunctionNode): ts.Expression[] => bodyOf(code).assignments.map(({ right }) => right);
  const helpers = fn ? bodyOf(fn).calls.flatMap(functionsCalledBy) : [];
  const declared = fn
    ? [...fn.parameters.flatMap((each) => [each, ...descendants(each.name)]), ...variablesIn(fn)]
    : [];
  const values = [
    ...cls.members.flatMap(({ kind, value }) => (kind === 'field' && value ? [value] : [])),
    ...declared.flatMap((node) => (node as ts.VariableDeclaration).initializer ?? []),
    ...(fn ? [fn, ...helpers].flatMap(stores) : []),
    ...(fn ? bodyOf(fn).calls.flatMap((call) => (isDropped(call) ? [...call.arguments] : [])) : []),
  ];
  return values.some(namesContainer) ? [cls] : [];
});

function variablesIn({ body }: FunctionNode): ts.Node[] {
  const declarations = (body as ts.Block).statements
    .filter(ts.isVariableStatement)
    .flatMap(({ declarationList }) => declarationList.declarations);
  return declarations.flatMap((each) => [each, ...descendants(each.name)]);
}

function* inFields(cls: ClassInfo, file: ts.SourceFile): Generator<Finding> {
  if (!namersOfContainers(cls).length) return;
  const trace = constructionOf(cls);
  const last = new Map(
    writesOn(trace).flatMap((write) => (write.place.name === undefined ? [] : [[write.place.name, write] as const])),
  );
  for (const [key, store] of last) {
    const shared = alternatives(store.value).find((value): value is Stored => !!sharedContainer(value));
    // `wanted ? [] : NONE` shares the empty one only among instances that will not write to it.
    if (!shared || alternatives(store.value).some(({ kind, parts }) => kind === 'fresh' && !parts.length)) continue;
    const inConstructor = trace.all('write').find(
      ({ place, order }) =>
        order > store.order &&
        chainOf(place)
          .slice(1)
          .some(({ id }) => id === shared.id),
    );
    const change = changeInPlace(cls, key);
    const write = change?.write ?? inConstructor;
    const isThisClass = levelOf(store)?.level === cls || change?.routine.cls === cls;
    if (!write || !isThisClass || isSharedOnPurpose(shared)) continue;
    const container = sharedContainer(shared)!;
    const use = shared.place.node;
    const at = [userOf(container), use, write.node].find((node) => node.getSourceFile() === file);
    const copy = use.getSourceFile() === file ? copyOf(shared, container) : undefined;
    const name = nameOfSlot(shared.place);
    if (!at) continue;
    yield {
      at,
      messageId: 'field',
      values: { name, field: shown(key), class: cls.name },
      related: [
        { at: use, label: `becomes \`${shown(key)}\` of each instance` },
        { at: write.node, label: 'changed in place here' },
      ].filter((each) => each.at !== at),
      suggestions: copy
        ? [{ description: `Give each instance a copy of \`${name}\``, edits: [replace(use, copy)] }]
        : undefined,
    };
  }
}

function* mergesIn(
  trace: Trace,
  file: ts.SourceFile,
  isOwn: (call: EventOf<'call'>) => boolean,
  site?: ts.Node,
): Generator<Finding> {
  for (const call of trace.all('call').filter(isOwn)) {
    const [target, ...sources] = call.args;
    if (!parametersIn(sources.length ? sources : call.args).size) continue;
    const at = lastStepIn(file, call) ?? site;
    const isHelper =
      !call.followed &&
      !call.global &&
      !site &&
      !isDropped(call.node) &&
      !mentions(call.callee, ({ kind }) => kind === 'argument');
    const helper =
      isHelper && call.result?.kind === 'computed' && call.result.call && traceInvocation(call.result.call);
    if (helper) yield* mergesIn(helper, file, () => true, at);
    if (call.global !== 'Object.assign' || isDropped(call.node) || !at || !target || !sharedContainer(target)) continue;
    const name = nameOfSlot((target as Stored).place);
    const first = (call.node as ts.CallExpression).arguments[0]!;
    yield {
      at,
      messageId: 'merge',
      values: { name },
      related: at === call.node ? [] : [{ at: call.node, label: 'the merge is here' }],
      suggestions: contains(at, first)
        ? [{ description: `Merge into a copy of \`${name}\``, edits: [insertBefore(first, '{}, ')] }]
        : undefined,
    };
  }
}

function mayMergeIn({ constructorNode }: ClassInfo): boolean {
  const mayMerge = (call: ts.CallExpression, depth: number): boolean => {
    if (lastNameOf(call.expression) === 'assign')
      return !isDropped(call) && !!call.arguments[0] && !!lastNameOf(call.arguments[0]);
    if (depth > 1 || !call.arguments.length) return false;
    const imported = !isDropped(call) && ts.isIdentifier(call.expression) ? definitionOf(call.expression) : undefined;
    const helpers = imported && isFunction(imported) ? [imported] : functionsCalledBy(call);
    return helpers.some((helper) => bodyOf(helper).calls.some((inner) => mayMerge(inner, depth + 1)));
  };
  return !!constructorNode && bodyOf(constructorNode).calls.some((call) => mayMerge(call, 0));
}

function* mergesInFactories(file: ts.SourceFile): Generator<Finding> {
  const mayMerge = (call: ts.CallExpression): boolean =>
    lastNameOf(call.expression) === 'assign' &&
    !isDropped(call) &&
    !!call.arguments[0] &&
    !!lastNameOf(call.arguments[0]);
  const hosts = callsIn(file)
    .filter(mayMerge)
    .flatMap((call) => enclosingFunction(call) ?? []);
  const callers = hosts.flatMap(callsOf).flatMap((call) => enclosingFunction(call) ?? []);
  for (const routine of [...new Set([...hosts, ...callers])].map(routineOf)) {
    const { creations, results } = bodyOf(routine.fn);
    const makes = results.length > 0 && (creations.length > 0 || results.some(ts.isObjectLiteralExpression));
    if (!makes || routine.role === 'constructor') continue;
    yield* mergesIn(traceRoutine(routine, { helpers: (_, depth) => depth < 1 }), file, ({ global }) => !!global);
  }
}

export default defineRule({
  messages: {
    prototype: {
      problem: '`{{field}}` is one object on the prototype, so a change through one instance shows in all of them',
      label: 'shared by all instances',
      help: 'create it in the constructor: `this.{{field}} = …`',
    },
    field: {
      problem:
        '`{{name}}` becomes `{{field}}` of each `{{class}}` and is changed in place, so all instances see the change',
      label: 'shared by all instances',
      help: 'give each instance a copy of `{{name}}`',
    },
    merge: {
      problem:
        "`Object.assign` writes the caller's values into `{{name}}`, so they become the defaults of every instance",
      label: 'changes its first argument',
      help: 'merge into a new object: `Object.assign({}, {{name}}, …)`',
    },
  },
  *check(file) {
    const findings = classesIn(file).flatMap((cls) => [
      ...onPrototype(cls, file),
      ...inFields(cls, file),
      ...(mayMergeIn(cls) ? mergesIn(constructionOf(cls), file, (call) => levelOf(call)?.level === cls) : []),
    ]);
    yield* new Map(
      [...findings, ...mergesInFactories(file)].reverse().map((finding) => [finding.at, finding]),
    ).values();
  },
});
