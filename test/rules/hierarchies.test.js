import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { accessorChains, fieldDoesHarm, printChain } from './hierarchies/accessors.js';
import { hierarchies } from './hierarchies/generate.js';
import { faultsIn } from './hierarchies/observe.js';
import { classes, printClass, runClass } from './hierarchies/one-class.js';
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

// Where a subclass reaches the faulty access in a base's method, the finding is on its call, or on its field.
test('every finding is a fault that a run shows', () =>
  compare((faults, findings) =>
    findings.filter(
      ({ rule, line }) =>
        !faults.some((fault) => fault.rule === rule && [fault.line, ...fault.calls, ...fault.settings].includes(line)),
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

async function linesReportedBy(rule, text) {
  const findings = findingsIn(await lintSource(text, join(fixturesRoot, 'hierarchy.mjs')));
  return findings.filter((finding) => finding.rule === rule).map(({ line }) => line);
}

test('within one class, the findings are the faults that a run shows, for fields and for statics', () =>
  fc.assert(
    fc.asyncProperty(classes, async (cls) => {
      const text = printClass(cls);
      const { thrownAt, faults } = runClass(cls, text);
      const lines = await linesReportedBy('no-use-before-init', text);
      if (thrownAt) return void expect(lines, text).toContain(thrownAt);
      expect(
        lines.filter((line) => !faults.some((fault) => fault.line === line)),
        text,
      ).toEqual([]);
      expect(
        faults.filter(({ line, certain }) => certain && !lines.includes(line)),
        text,
      ).toEqual([]);
    }),
    settings,
  ));

test.each([false, true])('the single classes throw, read too early and work (statics: %s)', (isStatic) => {
  const samples = fc.sample(classes, settings).filter((cls) => cls.isStatic === isStatic);
  const runs = samples.map((cls) => runClass(cls, printClass(cls)));
  expect(runs.filter(({ thrownAt }) => thrownAt).length).toBeGreaterThan(15);
  expect(runs.filter(({ faults }) => faults.some(({ certain }) => certain)).length).toBeGreaterThan(15);
  expect(runs.filter(({ thrownAt, faults }) => !thrownAt && faults.length === 0).length).toBeGreaterThan(15);
});

test('a field over an accessor is reported just where it behaves otherwise than an assignment', async () => {
  const chains = fc.sample(accessorChains, { ...settings, numRuns: 200 });
  for (const chain of chains) {
    const text = printChain(chain);
    expect((await linesReportedBy('no-field-clobber', text)).length, text).toBe(Number(fieldDoesHarm(chain)));
  }
  expect(chains.filter(fieldDoesHarm).length).toBeGreaterThan(15);
});
