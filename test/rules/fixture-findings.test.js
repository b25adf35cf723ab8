import { join, relative } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { cases, fixturesRoot, isChosen, marksOf } from './support/cases.js';
import { byDefault, findingsIn, lintPaths, listed, thoroughly } from './support/lint.js';

const files = cases.flatMap((each) => each.files);
const ofKind = (wanted) => cases.filter(({ kind }) => kind === wanted).map((each) => [each.id, each]);
const filesOf = (...kinds) => kinds.flatMap(ofKind).flatMap(([, each]) => each.files);

let results, shown, shownThoroughly;
beforeAll(async () => {
  results = await lintPaths(files);
  shown = await lintPaths(filesOf('bad', 'likely'), byDefault);
  shownThoroughly = await lintPaths(filesOf('likely', 'possible'), thoroughly);
});

test.each(files.map((file) => [relative(fixturesRoot, file), file]))('%s has just its marked findings', (_, file) => {
  expect(listed(findingsIn(results.get(file)))).toEqual(listed(marksOf(file)));
});

const ownFindings = ({ files, rule }, find) => listed(files.flatMap(find).filter((found) => found.rule === rule));
const shownIn = (file) => findingsIn(shown.get(file));

test.each(ofKind('bad'))('%s is reported by default', (_, each) => {
  expect(ownFindings(each, shownIn)).toEqual(ownFindings(each, marksOf));
});

const shownThoroughlyIn = (file) => findingsIn(shownThoroughly.get(file));

test.for(ofKind('likely'))('%s is reported by `thorough`, and not by default', ([, each]) => {
  expect(ownFindings(each, shownIn)).toEqual([]);
  expect(ownFindings(each, shownThoroughlyIn)).toEqual(ownFindings(each, marksOf));
});

test.each(ofKind('possible'))('%s is reported by `strict` alone', (_, each) => {
  expect(ownFindings(each, shownThoroughlyIn)).toEqual([]);
});

test('no message has a gap where a name should be', () => {
  const texts = [...results.values()].flat().flatMap((found) => [found, ...found.related].map((each) => each.message));
  expect(texts).not.toEqual([]);
  expect(texts.filter((text) => /\{\{\w+\}\}|``/.test(text))).toEqual([]);
});

test("a file's findings do not depend on which others are linted with it", async () => {
  for (const file of cases.filter((each) => each.files.length > 1).flatMap((each) => each.files)) {
    expect((await lintPaths([file])).get(file), file).toEqual(results.get(file));
  }
});

test.each(
  [
    ['no-unguarded-reinit/bad-subclass-through-barrel', 'main.mjs', 'model/record.mjs'],
    ['no-cross-class-cache/bad-slot-read-through-prototype-chain', 'main.js', 'store.js'],
    ['no-use-before-init/bad-parameter-property-through-barrel', 'main.ts', 'ui/view.ts'],
    ['no-use-before-init/bad-base-in-dependency', 'main.ts', 'node_modules/trace-kit/build/base.js'],
    ['no-field-clobber/bad-base-in-dependency', 'main.ts', 'node_modules/row-kit/index.js'],
    ['no-hardcoded-class/bad-both-classes-imported', 'main.ts', 'shapes/rectangle.ts'],
  ].filter(([id]) => isChosen(id.split('/')[0])),
)('%s points at the cause in its base class', (id, entry, base) => {
  const related = results.get(join(fixturesRoot, id, entry)).flatMap((message) => message.related);
  expect(related.map(({ filePath }) => filePath)).toContain(join(fixturesRoot, id, base));
});
