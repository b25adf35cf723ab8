import { expect, test } from 'vitest';
import { programFor } from './sharing/generate.js';
import { byDefault, lintPaths, ruleOf } from './support/lint.js';
import { faultsOf, runPrograms } from './support/run-programs.js';
import { scratchFolder } from './support/scratch-folder.js';

const COUNT = Number(process.env.SHARING_PROGRAMS ?? 200);
const { write } = scratchFolder();

const programs = Array.from({ length: COUNT }, (_, seed) => {
  const files = programFor(seed);
  const [entry] = Object.entries(files).map(([name, text]) => write(`${seed}/${name}`, text));
  return { seed, entry, text: Object.values(files).join('\n\n') };
});
const entries = programs.map(({ entry }) => entry);
const outcomes = runPrograms(entries);
const results = await lintPaths(entries, byDefault);

const hasChanged = (entry) => faultsOf(outcomes[entry]).some((fault) => fault.startsWith('AssertionError'));
const isReported = (entry) =>
  results.get(entry).some((message) => /^no-(mutable-interned|shared-)/.test(ruleOf(message)));

test('the programs run, and many end each way', () => {
  expect(entries.filter((entry) => !hasChanged(entry)).flatMap((entry) => faultsOf(outcomes[entry]))).toEqual([]);
  const share = entries.filter(hasChanged).length / COUNT;
  expect(share).toBeGreaterThan(0.25);
  expect(share).toBeLessThan(0.75);
});

test('a finding is made exactly where running the program changes the one object', () => {
  const wrong = programs.filter(({ entry }) => isReported(entry) !== hasChanged(entry));
  expect(wrong.map(({ seed, entry, text }) => `${seed}: ${hasChanged(entry) ? 'missed' : 'false'}\n${text}`)).toEqual(
    [],
  );
});
