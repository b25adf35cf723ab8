import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formsOf, programOf } from './rewrites/program.js';
import { scenarios } from './rewrites/scenarios.js';
import { lintPaths, ruleOf } from './support/lint.js';
import { faultsOf, runPrograms } from './support/run-programs.js';
import { scratchFolder } from './support/scratch-folder.js';

const seed = 20_417;
const formsPerVerdict = Number(process.env.CTOR_LINT_FORMS ?? 40);
const { root, write } = scratchFolder();

// The forms are drawn first, so that one process can run them all and one call lint them.
const programs = Object.entries(scenarios)
  .flatMap(([rule, scenario], offset) =>
    [true, false]
      .flatMap((buggy) =>
        fc.sample(formsOf(scenario, buggy), { seed: seed + offset, numRuns: formsPerVerdict, unbiased: true }),
      )
      .map((form) => ({ rule, form })),
  )
  .map(({ rule, form }, index) => {
    const files = programOf(scenarios[rule], form, index);
    const paths = files.map(([name, text]) => write(`${index}/${name}`, text));
    return { rule, form, paths, source: files.map(([name, text]) => `// ${name}\n${text}`).join('\n') };
  });
const outcomes = runPrograms(programs.map(({ paths }) => paths[0]));
const results = await lintPaths([root]);

describe.each(Object.keys(scenarios))('%s', (rule) => {
  test.each([
    ['reported', true],
    ['accepted', false],
  ])('is %s in every form', (_verdict, buggy) => {
    for (const { form, paths, source } of programs.filter((each) => each.rule === rule && each.form.buggy === buggy)) {
      const shown = `${JSON.stringify(form)}\n${source}\n`;
      expect(faultsOf(outcomes[paths[0]]), shown).toEqual([]);
      const rules = new Set(paths.flatMap((path) => results.get(path)).map(ruleOf));
      expect.soft([...rules], shown).toEqual(buggy ? [rule] : []);
    }
  });
});
