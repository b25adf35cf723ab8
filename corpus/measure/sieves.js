import { keyOf } from './labels.js';
import { lintEntry } from './lint.js';

/** Lints the run's entry again with the sieves off, and describes what differs. */
export function sieveDifferences(run) {
  const unsieved = lintEntry(run.entry, { sieves: 'off' });
  return [...differences(run.findings, unsieved.findings), ...unsieved.failures];
}

export function differences(sieved, unsieved) {
  const textOf = (finding) => `${keyOf(finding)} [${finding.shown}] ${finding.message}`;
  const onlyIn = (some, others) => some.map(textOf).filter((text) => !others.some((other) => textOf(other) === text));
  return [
    ...onlyIn(unsieved, sieved).map((text) => `only without sieves: ${text}`),
    ...onlyIn(sieved, unsieved).map((text) => `only with sieves: ${text}`),
  ];
}
