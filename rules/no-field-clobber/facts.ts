import type { Facts } from '../../src/rule-kit/facts.js';
import { classesIn } from '../../src/model/classes/classes.js';
import { clobbersIn } from './clobbers.js';

export const facts: Facts = {
  clobbers: (file) =>
    classesIn(file)
      .flatMap((cls) => [...clobbersIn(cls)])
      .map(({ field, kind, key, base }) => [field, `${kind} ${key} of ${base}`]),
};
