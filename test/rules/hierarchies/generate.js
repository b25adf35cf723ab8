// Small chains of classes whose constructors, fields and hooks touch a few shared names.
import fc from 'fast-check';

/** A hook calls only later ones, or its own `super`, so every construction ends. The last is a getter. */
export const hooks = ['start', 'draw', 'size'];

const field = fc.constantFrom('a', 'b', 'c');
const step = (kind, rest) => fc.record({ kind: fc.constant(kind), ...rest });
const call = (callees) => step('call', { hook: fc.constantFrom(...callees), flag: fc.boolean() });

function hookBody(index, isRoot) {
  const later = hooks.slice(index + 1);
  const steps = [
    ...['read', 'read', 'write', 'write', 'tested read', 'deferred read'].map((kind) => step(kind, { field })),
    step('private', { field: fc.constant('#secret') }),
    ...(later.length > 0 ? [call(later), call(later)] : []),
    ...(isRoot ? [] : [step('super', { hook: fc.constant(hooks[index]), flag: fc.boolean() })]),
  ];
  const onlyIfFlag = later.length > 0 ? fc.constantFrom(false, false, true) : fc.constant(false);
  const guardedStep = fc.tuple(fc.oneof(...steps), onlyIfFlag).map(([each, ifFlag]) => ({ ...each, ifFlag }));
  const body = fc.array(guardedStep, { maxLength: 3 });
  return isRoot ? body : fc.option(body, { freq: 3 });
}

const level = (isRoot) =>
  fc.record({
    fields: fc.uniqueArray(fc.record({ field, initialised: fc.boolean() }), {
      selector: (each) => each.field,
      maxLength: isRoot ? 1 : 3,
    }),
    callInField: fc.option(call(hooks), { freq: 2 }),
    constructorSteps: fc.array(fc.oneof(step('write', { field }), call(hooks)), { maxLength: 2 }),
    hookBodies: fc.tuple(...hooks.map((_, index) => hookBody(index, isRoot))),
  });

export const hierarchies = fc.record({
  rootIsMixin: fc.boolean(),
  levels: fc.tuple(level(true), fc.array(level(false), { minLength: 1, maxLength: 3 })).map((parts) => parts.flat()),
});
