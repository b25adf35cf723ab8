// One class whose fields, or statics, are read and set in any order. The same text is linted and run.
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';

const names = ['a', 'b', 'c', '#d'];
const field = fc.constantFrom(...names);
const step = (kind, rest) => fc.record({ kind: fc.constant(kind), ...rest });

/** A routine calls only later ones, so every run ends. */
const routines = ['first()', 'second()', 'third'];

function steps(callees, most) {
  const calls = callees.length > 0 ? [step('call', { callee: fc.constantFrom(...callees) })] : [];
  const accesses = ['read', 'read', 'write', 'prompt read', 'deferred read'].map((kind) => step(kind, { field }));
  return fc.array(fc.oneof(...accesses, ...calls, ...calls), { maxLength: most });
}

export const classes = fc.record({
  isStatic: fc.boolean(),
  order: fc.shuffledSubarray(names, { minLength: names.length }),
  declarations: fc.tuple(...names.map(() => fc.constantFrom('initialised', 'initialised', 'bare', 'none'))),
  stepsAmongFields: fc.tuple(...names.map(() => steps(routines, 1))),
  constructorSteps: steps(routines, 4),
  bodies: fc.tuple(...routines.map((_, index) => steps(routines.slice(index + 1), 2))),
});

/** `LINE` stands for the line's number. */
function expression({ kind, field, callee }, self = 'this') {
  const read = `use(LINE, '${field}', ${self}.${field} + 1)`;
  return {
    read,
    write: `${self}.${field} = set('${field}')`,
    'prompt read': `[0].forEach(() => ${read})`,
    'deferred read': `setTimeout(() => ${read})`,
    call: `${self}.${callee}`,
  }[kind];
}

/** With statics, the constructor works on them too, and one of the statics runs it. */
export function printClass({ isStatic, order, declarations, stepsAmongFields, constructorSteps, bodies }) {
  const prefix = isStatic ? 'static ' : '';
  const statements = (list, self) => list.map((each) => `${expression(each, self)};`);
  const declaration = (name, index) => {
    if (declarations[index] === 'initialised') return [`${prefix}${name} = set('${name}');`];
    return declarations[index] === 'bare' || name.startsWith('#') ? [`${prefix}${name};`] : [];
  };
  const lines = [
    'class C {',
    ...order.flatMap((name, index) => [
      ...stepsAmongFields[index].map((each) => `${prefix}result${index} = void (${expression(each)});`),
      ...(isStatic && index === 2 ? ['static one = new C();'] : []),
      ...declaration(name, index),
    ]),
    'constructor() {',
    ...statements(constructorSteps, isStatic ? 'C' : 'this'),
    '}',
    ...bodies.flatMap((body, index) => [
      `${prefix}${routines[index].endsWith(')') ? routines[index] : `get ${routines[index]}()`} {`,
      ...statements(body),
      'return 1; }',
    ]),
    '}',
  ];
  return lines.map((line, index) => line.replaceAll('LINE', index + 1)).join('\n');
}

/**
 * The line at which the run throws, and else those which read a field before it is set. A read is `certain` to be
 * reported unless its line runs again, or is of a static that nothing declares with a value.
 */
export function runClass({ isStatic, order, declarations }, text) {
  const log = [];
  const use = (line, field, value) => log.push({ line, field, isUnset: Number.isNaN(value) });
  const set = (field) => log.push({ field, sets: true });
  try {
    runInNewContext(isStatic ? text : `${text}\nnew C();`, { use, set, setTimeout() {} }, 'class.js');
  } catch (error) {
    return { thrownAt: Number(/^class\.js:(\d+)/.exec(error.stack)[1]), faults: [] };
  }
  const faults = log.flatMap(({ line, field, isUnset }, index) => {
    const later = log.slice(index + 1);
    if (!isUnset || !later.some((each) => each.sets && each.field === field)) return [];
    const isKnown = !isStatic || declarations[order.indexOf(field)] === 'initialised';
    return [{ line, certain: isKnown && !later.some((each) => each.line === line) }];
  });
  return { faults };
}
