import type { Facts } from '../../src/rule-kit/facts.js';
import { classesIn } from '../../src/model/classes/classes.js';
import { shown } from '../../src/model/syntax/names.js';
import { publicNeedsOf } from './private-needs.js';

export const facts: Facts = {
  'private needs': (file) =>
    classesIn(file)
      .flatMap((cls) => [...publicNeedsOf(cls)])
      .map(({ member, key, isSure }) => [member.node, `${isSure ? 'needs' : 'may need'} ${shown(key)}`]),
};
