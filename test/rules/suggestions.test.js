import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { Linter } from 'eslint';
import tseslint from 'typescript-eslint';
import { expect, test } from 'vitest';
import { cases, fixturesRoot } from './support/cases.js';
import { lintPaths, lintSource, ruleOf } from './support/lint.js';

const results = await lintPaths(cases.flatMap(({ files }) => files));
const suggestions = [...results].flatMap(([file, messages]) =>
  messages.flatMap((message) => (message.suggestions ?? []).map(({ desc, fix }) => ({ file, message, desc, fix }))),
);

/** ESLint's parsers are the judge, since the linter's own takes type syntax in JavaScript too. */
function syntaxErrorsIn(text, file) {
  const languageOptions = /ts$/.test(file) ? { parser: tseslint.parser } : {};
  return new Linter().verify(text, { languageOptions });
}

test.each(suggestions.map((each) => [relative(fixturesRoot, each.file), each.message.line, each.desc, each]))(
  '%s:%i: %s',
  async (_file, _line, _description, { file, message, fix }) => {
    const text = readFileSync(file, 'utf8');
    const edited = text.slice(0, fix.range[0]) + fix.text + text.slice(fix.range[1]);
    expect(syntaxErrorsIn(edited, file), edited).toEqual([]);

    // An edit moves lines, so each finding that is left must use up one of the file's other findings.
    const others = results
      .get(file)
      .filter((each) => each !== message)
      .map(ruleOf);
    for (const rule of (await lintSource(edited, file)).map(ruleOf)) {
      expect(others, edited).toContain(rule);
      others.splice(others.indexOf(rule), 1);
    }
  },
);

test.each([
  ['`declare`', 'no-field-clobber', /declare/],
  ['`readonly`', 'no-mutable-interned', /readonly/],
  ['a copy of the defaults', 'no-shared-instance-state', /\{\}|\.\.\./],
  ['`new this`', 'no-hardcoded-class', /this/],
  ['a guard', 'no-unguarded-reinit', /\?\?=|if \(/],
  ['moving a store below the checks', 'no-early-publish', /throw[^]*this/],
  ['clearing a rejected promise', 'no-cached-rejection', /\.catch\(/],
])('%s is suggested by %s', (_kind, rule, pattern) => {
  const texts = suggestions.filter(({ message }) => ruleOf(message) === rule).map(({ fix }) => fix.text);
  expect(texts).toContainEqual(expect.stringMatching(pattern));
});
