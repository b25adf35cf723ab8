// What the model finds out about the order in which fields are set and used.
import { classesIn } from '../../dist/src/model/classes/classes.js';
import { clobbersIn } from '../../dist/rules/no-field-clobber/clobbers.js';
import { earlyUsesIn } from '../../dist/rules/no-use-before-init/early-uses.js';
import { wayOf } from '../../dist/rules/no-use-before-init/ways.js';
import { shown } from '../../dist/src/model/syntax/names.js';

function earlyUseInWords(use) {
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

const ofClasses = (factsOf, inWords) => (file) => classesIn(file).flatMap((cls) => [...factsOf(cls)].map(inWords));

export const facts = {
  'early uses': ofClasses(earlyUsesIn, (use) => [use.access.node, earlyUseInWords(use)]),
  clobbers: ofClasses(clobbersIn, ({ field, kind, key, base }) => [field, `${kind} ${key} of ${base}`]),
};
