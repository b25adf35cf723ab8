import type { Facts } from '../../src/rule-kit/facts.js';
import { classesIn } from '../../src/model/classes/classes.js';
import { shown } from '../../src/model/syntax/names.js';
import { type EarlyUse, earlyUsesIn } from './early-uses.js';
import { wayOf } from './ways.js';

function inWords(use: EarlyUse): string {
  const { base, through, argument } = wayOf(use);
  const words = [
    `${use.kind} ${use.isStatic ? 'static ' : ''}${shown(use.key)}`,
    (base || through.length > 0) && `by ${[base ?? [], through].flat().join(', ')}`,
    argument && `given ${argument}`,
    use.throws && 'throws',
    use.isHarmless && 'harmless',
  ];
  return words.filter(Boolean).join('; ');
}

export const facts: Facts = {
  'early uses': (file) =>
    classesIn(file)
      .flatMap((cls) => [...earlyUsesIn(cls)])
      .map((use) => [use.access.node, inWords(use)]),
};
