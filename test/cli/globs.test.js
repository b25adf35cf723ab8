import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { GlobList } from '../../dist/src/config/globs.js';
import { project } from './project.js';

test.each([
  ['app/[...slug]/**', ['app/[...slug]/page.tsx'], ['app/s/page.tsx']],
  ['app/[...slug]', ['app/[...slug]/deep/page.tsx'], ['app/s/page.tsx']],
  ['**/[[...slug]]/*.tsx', ['app/[[...slug]]/page.tsx'], ['app/[...slug]/page.tsx', 'app/s]/page.tsx']],
  ['app/[id]', ['app/[id]/page.tsx'], ['app/i/page.tsx']],
  ['**/[user-id]', ['app/[user-id]/page.tsx'], ['app/u/page.tsx']],
  ['**/[user-slug].vue', ['pages/[user-slug].vue'], ['pages/user.vue']],
  ['**/[id=integer]/+page.ts', ['routes/[id=integer]/+page.ts'], ['routes/[id]/+page.ts']],
  ['**/[id]/[!_]*.js', ['a/[id]/b.js'], ['a/[id]/_b.js']],
  ['app/(shop)/@modal/(.)photo', ['app/(shop)/@modal/(.)photo/a.js'], ['app/shop/@modal/(.)photo/a.js']],
  ['src/[!_]*.js', ['src/a.js', 'src/!.js'], ['src/_a.js', 'src/deep/a.js']],
  ['src/[^_]*.js', ['src/a.js'], ['src/_a.js']],
  ['src/[a-c].js', ['src/b.js'], ['src/d.js']],
  ['src/{[ab],x}.js', ['src/a.js', 'src/x.js'], ['src/c.js']],
  ['src/*.[jt]s', ['src/a.js', 'src/a.ts'], ['src/a.cs']],
  ['src/v[[:digit:]].js', ['src/v1.js'], ['src/vx.js']],
  ['src/@(a|b).js', ['src/a.js'], ['src/c.js']],
  ['src/!(*.test).js', ['src/a.js'], ['src/a.test.js']],
  ['cafe\u0301', ['caf\u00e9/a.js'], ['cafe/a.js']],
  ['caf\u00e9', ['cafe\u0301/a.js'], ['cafe/a.js']],
  ['src\\gen', ['src/gen/a.js'], ['src/a.js']],
  ['.\\src\\.cache\\', ['src/.cache/a.js'], ['src/a.js']],
  ['src\\**\\*.gen.js', ['src/a.gen.js', 'src/deep/a.gen.js'], ['src/a.js']],
  ['app\\[id]\\*.tsx', ['app/[id]/page.tsx'], ['app/page.tsx']],
  ['**/gen\\old', ['src/gen/old/a.js'], ['src/gen/a.js']],
  ['app/\\[id\\]/**', ['app/[id]/page.tsx'], ['app/i/page.tsx']],
  ['\\[id\\]', ['[id]/page.tsx'], ['i/page.tsx']],
])('%s matches %j and not %j', (glob, matched, others) => {
  const names = [...matched, ...others];
  const files = project(Object.fromEntries(names.map((name) => [name, ''])));
  const globs = new GlobList(files.root, [glob]);
  expect(names.filter((name) => globs.hasFile(files.path(name)))).toEqual(matched);
  // A walk skips whole folders, so it would disagree with a run on the named file.
  expect(others.filter((name) => globs.hasFolder(dirname(files.path(name))))).toEqual([]);
});
