import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hierarchies } from './hierarchies/generate.js';
import { faultsIn } from './hierarchies/observe.js';
import { print } from './hierarchies/print.js';
import { fixturesRoot } from './support/cases.js';
import { findingsIn, lintSource } from './support/lint.js';

const settings = { seed: 41_902, numRuns: 600 };

/** Checks that `disagreements` finds none between the faults of a real run and the linter's findings. */
function compare(disagreements) {
  const property = fc.asyncProperty(hierarchies, async (hierarchy) => {
    const printed = print(hierarchy);
    const findings = findingsIn(await lintSource(printed.plain, join(fixturesRoot, 'hierarchy.mjs')));
    expect(disagreements(faultsIn(hierarchy, printed), findings, printed.siteAt), printed.plain).toEqual([]);
  });
  return fc.assert(property, settings);
}

// Where a subclass reaches the faulty access in a base's method, the finding is on its call.
test('every finding is a fault that a run shows', () =>
  compare((faults, findings) =>
    findings.filter(
      ({ rule, line }) => !faults.some((fault) => fault.rule === rule && [fault.line, ...fault.calls].includes(line)),
    ),
  ));

test('every certain fault is reported, at least once for its class and field', () =>
  compare((faults, findings, siteAt) => {
    const subject = ({ rule, line }) => `${rule} ${siteAt(line).level} ${siteAt(line).field}`;
    return faults.filter((fault) => fault.certain && !findings.map(subject).includes(subject(fault)));
  }));

test('the hierarchies hold every kind of fault, and sound code too', () => {
  const faultLists = fc.sample(hierarchies, settings).map((hierarchy) => faultsIn(hierarchy, print(hierarchy)));
  const certain = faultLists.flat().filter((fault) => fault.certain);
  for (const kind of ['unset read', 'erased write', 'throw', 'clobber']) {
    expect(certain.filter((fault) => fault.kind === kind).length, kind).toBeGreaterThan(15);
  }
  expect(faultLists.filter((faults) => faults.length === 0).length).toBeGreaterThan(15);
});
