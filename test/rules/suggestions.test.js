import { relative } from 'node:path';
import { Linter } from 'eslint';
import tseslint from 'typescript-eslint';
import { describe, expect, test } from 'vitest';
import { applied, copier, read, withAssertionsOf } from './suggestions/copies.js';
import { typeChecker } from './suggestions/type-errors.js';
import { cases, fixturesRoot, isChosen, marksOf } from './support/cases.js';
import { lintPaths, lintSource, ruleOf } from './support/lint.js';
import { faultsOf, runPrograms } from './support/run-programs.js';
import { scratchFolder } from './support/scratch-folder.js';

const copy = copier(scratchFolder().root);
const isTypeScript = (file) => /\.[cm]?tsx?$/.test(file);

const WRITE_TO_READONLY = 'TS2540';
const addsOnlyReadonly = (before, after) => before.replaceAll('readonly ', '') === after.replaceAll('readonly ', '');

const faulty = cases.filter(({ files }) => files.some((file) => marksOf(file).length > 0));
const results = await lintPaths(faulty.flatMap(({ files }) => files));
const suggestions = faulty.flatMap((fixture) =>
  fixture.files.flatMap((file) =>
    results.get(file).flatMap((message) =>
      (message.suggestions ?? []).map(({ desc, fix }) => {
        return { fixture, file, message, desc, fix, edited: applied(read(file), fix) };
      }),
    ),
  ),
);

/** A file after the first edit of each finding that is left. Gives nothing if one has no edit, or does not go. */
async function withAllEdits(text, file, rounds = results.get(file).length) {
  const [message] = await lintSource(text, file);
  if (!message) return text;
  const fix = rounds > 0 && message.suggestions?.[0]?.fix;
  return fix ? withAllEdits(applied(text, fix), file, rounds - 1) : undefined;
}

/** The edited case as a program. If edits mend all of it, it has the assertions of its repaired twin. */
async function programFor({ fixture, file, edited }) {
  const twinId = fixture.id.replace(/\/(bad|likely|possible)-/, '/repaired-');
  const twin = cases.find(({ id }) => id === twinId && id !== fixture.id);
  const texts = new Map();
  for (const each of fixture.files) texts.set(each, await withAllEdits(each === file ? edited : read(each), each));
  const isMended = !!twin && [...texts.values()].every(Boolean);
  if (isMended) texts.set(fixture.entry, withAssertionsOf(read(twin.entry), texts.get(fixture.entry)));
  return { isMended, entry: copy(fixture, isMended ? texts : [[file, edited]])(fixture.entry) };
}

for (const each of suggestions) {
  each.program = await programFor(each);
  each.pathOf = copy(each.fixture, [[each.file, each.edited]]);
}
const outcomes = runPrograms(suggestions.map(({ program }) => program.entry));
const typeErrorsIn = typeChecker(
  suggestions.flatMap(({ fixture, pathOf }) =>
    fixture.files.filter(isTypeScript).flatMap((file) => [file, pathOf(file)]),
  ),
);

describe.each(suggestions.map((each) => [relative(fixturesRoot, each.file), each.message.line, each.desc, each]))(
  '%s:%i: %s',
  (_file, _line, _description, { fixture, file, message, edited, program, pathOf }) => {
    // ESLint's parsers are the judge, since the linter's own takes type syntax in JavaScript too.
    test('parses', () => {
      const languageOptions = isTypeScript(file) ? { parser: tseslint.parser } : {};
      expect(new Linter().verify(edited, { languageOptions }), edited).toEqual([]);
    });

    test('leaves no finding', async () => {
      // An edit moves lines, so each finding that is left must use up one of the file's other findings.
      const others = results
        .get(file)
        .filter((each) => each !== message)
        .map(ruleOf);
      for (const rule of (await lintSource(edited, file)).map(ruleOf)) {
        expect(others, edited).toContain(rule);
        others.splice(others.indexOf(rule), 1);
      }
    });

    // `readonly` changes nothing at run time. It mends by making the compiler refuse the write that does the harm.
    if (addsOnlyReadonly(read(file), edited)) {
      test('has the compiler refuse the write, and nothing else', () => {
        const added = typeErrorsIn(pathOf(file)).filter((error) => !typeErrorsIn(file).includes(error));
        expect(new Set(added.map((error) => error.split(':')[0]))).toEqual(new Set([WRITE_TO_READONLY]));
      });
      return;
    }

    if (isTypeScript(file))
      test('adds no type error under strict', () => {
        for (const each of fixture.files.filter(isTypeScript)) {
          const before = typeErrorsIn(each);
          expect(
            typeErrorsIn(pathOf(each)).filter((error) => !before.includes(error)),
            edited,
          ).toEqual([]);
        }
      });

    const outcome = outcomes[program.entry];
    if (program.isMended || read(fixture.entry).includes('// No harm is done here')) {
      test(program.isMended ? 'runs, and shows the bug gone' : 'runs as before', () => {
        expect(faultsOf(outcome), read(program.entry)).toEqual([]);
      });
      return;
    }

    // With no twin to take assertions from, the program keeps its own, which say that the bug happens.
    test('runs to its end, and no longer shows the bug', () => {
      expect(faultsOf({ ...outcome, failedAssertions: [] }), read(program.entry)).toEqual([]);
      expect(outcome.failedAssertions, read(program.entry)).not.toEqual([]);
    });
  },
);

test.each(
  [
    ['`declare`', 'no-field-clobber', /declare/],
    ['`readonly`', 'no-mutable-interned', /readonly/],
    ['a copy of the defaults', 'no-shared-instance-state', /\{\}|\.\.\./],
    ['`new this`', 'no-hardcoded-class', /this/],
    ['a guard', 'no-unguarded-reinit', /\?\?=|if \(/],
    ['moving a store below the checks', 'no-early-publish', /throw[^]*this/],
    ['one shared set-up', 'no-async-init-race', /\.finally\(/],
    ['emptying the slot', 'no-stale-instance', /= null;/],
    ['clearing a rejected promise', 'no-cached-rejection', /\.catch\(/],
  ].filter(([, rule]) => isChosen(rule)),
)('%s is suggested by %s', (_kind, rule, pattern) => {
  const texts = suggestions.filter(({ message }) => ruleOf(message) === rule).map(({ fix }) => fix.text);
  expect(texts).toContainEqual(expect.stringMatching(pattern));
});
