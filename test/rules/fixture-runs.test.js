import { expect, test } from 'vitest';
import { cases, invalidSyntaxCase, isChosen } from './support/cases.js';
import { faultsOf, runPrograms } from './support/run-programs.js';

const outcomes = runPrograms(cases.map(({ entry }) => entry));

test.each(cases.filter(({ id }) => id !== invalidSyntaxCase).map(({ id, entry }) => [id, entry]))(
  '%s does what it asserts',
  (_id, entry) => {
    expect(faultsOf(outcomes[entry])).toEqual([]);
  },
);

test.runIf(isChosen('no-this-rebind'))('Node refuses `this = x`', () => {
  const { entry } = cases.find(({ id }) => id === invalidSyntaxCase);
  expect(outcomes[entry].errors).toEqual([expect.stringContaining('SyntaxError')]);
});
