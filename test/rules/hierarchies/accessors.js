// A base with some kind of member `v`, and subclasses that give it a first value.
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';

const getter = 'get v() { return this.kept; }';
const members = {
  none: '',
  field: 'v = 0;',
  'plain setter': `${getter} set v(next) { this.kept = next; }`,
  'counting setter': `${getter} set v(next) { this.kept = next; effects.push(next); }`,
  'converting setter': `${getter} set v(next) { this.kept = String(next); }`,
};

export const accessorChains = fc.record({
  member: fc.constantFrom(...Object.keys(members)),
  shows: fc.constantFrom('v', 'kept'),
  levelsBetween: fc.integer({ min: 0, max: 2 }),
  start: fc.constantFrom('field', 'field', 'assignment', 'other field'),
});

export function printChain({ member, shows, levelsBetween, start }) {
  const starts = { field: 'v = 1;', assignment: 'constructor() { super(); this.v = 1; }', 'other field': 'w = 1;' };
  return [
    `class C0 { ${members[member]} show() { return this.${shows}; } }`,
    ...Array.from({ length: levelsBetween }, (_, level) => `class C${level + 1} extends C${level} {}`),
    `class Last extends C${levelsBetween} { ${starts[start]} }`,
  ].join('\n');
}

function behaviourOf(chain) {
  const program = `${printChain(chain)}
    const last = new Last();
    last.v = 7;
    JSON.stringify([last.v, last.show(), effects]);`;
  return runInNewContext(program, { effects: [] });
}

/** Whether the field makes the class behave otherwise than an assignment would. */
export const fieldDoesHarm = (chain) =>
  chain.start === 'field' && behaviourOf(chain) !== behaviourOf({ ...chain, start: 'assignment' });
